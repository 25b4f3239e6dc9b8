import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Empty, Withheld } from './notice';
import { Page } from './page';

export function NotFound(): ReactNode {
  return (
    <Page title="No such screen">
      <Empty>
        Nothing is at this address. <Link to="/">Go to the start.</Link>
      </Empty>
    </Page>
  );
}

export function NotAllowed(): ReactNode {
  return (
    <Page title="Not allowed">
      <Withheld />
    </Page>
  );
}

import { Spinner } from '@fluentui/react-components';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Problem, Withheld } from './notice';
import { Page } from './page';

export function Loading(): ReactNode {
  return <Spinner className="loading" size="small" label="Loading" />;
}

interface Props<Found> {
  query: Pick<UseQueryResult<Found>, 'data' | 'error' | 'isEnabled'> & { refetch: () => Promise<unknown> };
  children: (found: Found) => ReactNode;
  /** For a whole screen that is named after what it reads: its name until then. */
  title?: string;
}

/** What was read earlier stays when a later reading fails, since a form or a secret may be open on it. */
export function Loaded<Found>({
  query: { data, error, isEnabled, refetch },
  children,
  title,
}: Props<Found>): ReactNode {
  if (title && data === undefined)
    return <Page title={title}>{error ? <Problem error={error} retry={refetch} /> : <Loading />}</Page>;
  if (!isEnabled) return <Withheld />;
  return (
    <>
      {error && <Problem error={error} retry={refetch} />}
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}

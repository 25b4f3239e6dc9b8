import { Button, Card, Field, Input } from '@fluentui/react-components';
import { PersonPasskeyRegular } from '@fluentui/react-icons';
import { useState, type ReactNode } from 'react';
import { useLocation, useSearchParams } from 'react-router';
import { Brand } from '../shell/brand';
import { Notice } from '../ui/notice';

const problems = new Map([
  ['unknown_organization', 'No active organization has that slug.'],
  ['no_administrators', 'Nobody administers that organization yet. An operator can appoint somebody.'],
  ['not_administrator', 'That passkey belongs to somebody who is no administrator.'],
  ['expired', 'The sign-in took too long, or began in another browser. Try again.'],
]);

export function SignIn(): ReactNode {
  const { pathname, search } = useLocation();
  const [query] = useSearchParams();
  const [org, setOrg] = useState(query.get('org') ?? localStorage.getItem('mellon-console-org') ?? '');
  const problem = problems.get(query.get('problem') ?? '');

  const depart = (): void => {
    localStorage.setItem('mellon-console-org', org);
    const next = pathname === '/' ? '' : pathname + search;
    location.assign(`/console/auth/login?${new URLSearchParams({ org, next }).toString()}`);
  };

  return (
    <main className="sign-in">
      <title>Sign in · Mellon</title>
      <Brand />
      <Card size="large">
        <form
          className="stack"
          onSubmit={(event) => {
            event.preventDefault();
            depart();
          }}
        >
          <h1>Sign in to the console</h1>
          {problem && <Notice intent="error">{problem}</Notice>}
          <Field label="Organization" hint="Its slug. If you operate this server, leave it empty.">
            <Input
              value={org}
              onChange={(_, { value }) => setOrg(value)}
              autoCapitalize="none"
              spellCheck={false}
            />
          </Field>
          <Button type="submit" appearance="primary" size="large" icon={<PersonPasskeyRegular />}>
            Continue
          </Button>
        </form>
      </Card>
    </main>
  );
}

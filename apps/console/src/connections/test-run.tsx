import { Link, Spinner } from '@fluentui/react-components';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, type Data, type Input } from '../api/client';
import { Table } from '../ui/list';
import { Notice, Problem } from '../ui/notice';
import { Facts } from '../ui/page';
import { Copyable } from '../ui/values';

type Test = Data<'getConnectionTest'>;

const steps: Record<NonNullable<Test['failure']>['step'], string> = {
  discovery: "Reading the provider's configuration",
  authorization: 'Signing in at the provider',
  token: 'Exchanging the code for tokens',
  id_token: 'Checking the ID token',
  userinfo: "Reading the user's profile",
  response: 'Reading the SAML response',
  signature: 'Checking the signature',
  assertion: 'Checking the assertion',
  rules: "Applying the connection's rules",
};

function Passed({
  identity: { subject, email, isEmailTrusted, claims },
}: {
  identity: NonNullable<Test['identity']>;
}): ReactNode {
  return (
    <>
      <Notice intent="success">The test passed.</Notice>
      <Facts
        facts={{
          Subject: subject,
          Address: email && `${email} (${isEmailTrusted ? 'trusted' : 'not trusted'})`,
        }}
      />
      <Table
        rows={Object.entries(claims)}
        empty="The provider sent no claims."
        columns={{ Claim: ([name]) => name, Value: ([, value]) => <code>{JSON.stringify(value)}</code> }}
      />
    </>
  );
}

/** Offers the test's link, and asks for the result until there is one. */
export function TestRun({ url, ...input }: Input<'getConnectionTest'> & { url: string }): ReactNode {
  const {
    data: test,
    error,
    refetch,
  } = useQuery({
    queryKey: ['connection test', input],
    queryFn: async ({ signal }) => (await call('getConnectionTest', input, signal)).data,
    refetchInterval: ({ state }) => !state.error && state.data?.status === 'pending' && 1000,
    gcTime: 0,
  });
  if (test?.identity) return <Passed identity={test.identity} />;
  if (test?.failure)
    return (
      <>
        <Notice intent="error">The test failed.</Notice>
        <Facts facts={{ Step: steps[test.failure.step], Why: test.failure.detail }} />
      </>
    );
  if (error) return <Problem error={error} retry={refetch} />;
  return (
    <>
      <p>
        <Link inline href={url} target="_blank" rel="noreferrer">
          Sign in at the provider
        </Link>{' '}
        in a new tab, or open this link in any browser within 15 minutes.
      </p>
      <Copyable block label="link" value={url} />
      <Spinner size="tiny" label="Waiting for the result" />
    </>
  );
}

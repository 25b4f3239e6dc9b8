import type { ReactNode } from 'react';
import type { Output } from '../api/client';
import { Table } from '../ui/list';
import { Notice } from '../ui/notice';
import { Facts } from '../ui/page';
import { Copyable, inWords, Status } from '../ui/values';

type Result = Output<'importProvisioningFile'>;

export const countChanges = ({ created, updated }: Result): number => created.length + updated.length;

export function Plan({ plan: { created, updated, skipped, errors, warnings } }: { plan: Result }): ReactNode {
  const left = skipped.filter(({ differences }) => differences.length > 0);
  const rows = [
    ...created.map((entry) => ({ ...entry, differences: [], change: 'create' })),
    ...updated.map((entry) => ({ ...entry, change: 'update' })),
    ...left.map((entry) => ({ ...entry, change: 'leave_as_it_is' })),
  ];
  return (
    <>
      {errors.map(({ path, error }) => (
        <Notice key={path + error} intent="error">
          {path}: {error}
        </Notice>
      ))}
      {warnings.map(({ path, message }) => (
        <Notice key={path + message} intent="warning">
          {path}: {message}
        </Notice>
      ))}
      <p>
        {created.length} to create, {updated.length} to update, {skipped.length} left as they are.
      </p>
      <Table
        rows={rows}
        empty={
          errors.length > 0 ? 'Mend the file, and choose it again.' : 'The server already matches this file.'
        }
        columns={{
          Change: ({ change }) => <Status of={change} />,
          Kind: ({ type }) => inWords(type),
          Name: ({ parent, slug }) => <code>{[parent, slug].filter(Boolean).join('/')}</code>,
          Differences: ({ differences }) =>
            differences.map(({ field, from, to }) => (
              <div key={field}>
                {field}: {JSON.stringify(from)} → {JSON.stringify(to)}
              </div>
            )),
        }}
      />
    </>
  );
}

export function newSecretsIn({ applications, credentials, directories }: Result): ReactNode {
  const secrets = [
    ...applications.map(({ organizationSlug, slug, secretKey }) => [
      `Secret key of ${organizationSlug}/${slug}`,
      secretKey,
    ]),
    ...credentials.map(({ clientId, secretPlaintext }) => [`Secret of client ${clientId}`, secretPlaintext]),
    ...directories.map(({ organizationSlug, company, name, token }) => [
      `Token of directory ${[organizationSlug, company, name].filter(Boolean).join('/')}`,
      token,
    ]),
  ].flatMap(([label = '', value]) =>
    value ? [[label, <Copyable key={label} label={label} value={value} />] as const] : [],
  );
  return (
    secrets.length > 0 && (
      <>
        <Notice intent="warning">Copy these secrets now. They are not shown again.</Notice>
        <Facts facts={Object.fromEntries(secrets)} />
      </>
    )
  );
}

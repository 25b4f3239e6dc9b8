import type { ReactNode } from 'react';
import type { Data } from '../api/client';
import { useApi } from '../api/hooks';
import { nameOf, type User } from '../api/resources';
import { Action } from '../ui/action';
import type { Field } from '../ui/fields';
import { Facts } from '../ui/page';
import { Copyable, Secret, Time } from '../ui/values';

const exchange = 'urn:ietf:params:oauth:grant-type:token-exchange';

const reason: Field<'reason'> = {
  name: 'reason',
  label: 'Reason',
  required: true,
  hint: "Kept in the audit trail, and on the user's timeline.",
};

/** A choice where all the clients that can exchange a token are known, and otherwise a field to type in. */
function useClientField(organizationId: string): Field<'clientId'> {
  const page = useApi('listClients', { organizationId, status: 'active', limit: 100 }).data;
  const isComplete = page && !('hasMore' in page && page.hasMore);
  const able = isComplete ? page.data.filter(({ grantTypes }) => grantTypes.includes(exchange)) : [];
  const field = { name: 'clientId', label: 'Client', required: true } as const;
  if (able.length === 0)
    return { ...field, hint: 'The client id of a client that has the token exchange grant.' };
  const options = Object.fromEntries(able.map(({ clientId, clientName }) => [clientId, clientName]));
  return { ...field, kind: 'select', options: { '': 'Choose one', ...options } };
}

function Issued({ subjectToken, subjectTokenType, expiresAt }: Data<'impersonateUser'>): ReactNode {
  return (
    <div className="stack">
      <Secret label="impersonation token" value={subjectToken} />
      <Facts
        facts={{
          'Token type': <Copyable label="token type" value={subjectTokenType} />,
          'Exchange it by': <Time at={expiresAt} />,
        }}
      />
    </div>
  );
}

export function Impersonation({ user }: { user: User }): ReactNode {
  return (
    <Action
      op="impersonateUser"
      input={{ orgId: user.organizationId, userId: user.id }}
      label="Impersonate"
      title={`Act as ${nameOf(user)}?`}
      explains="You get a token that the client can exchange once, for 15 minutes in this user's name. The user can see that session on their account page."
      fields={[useClientField(user.organizationId), reason]}
      shows={({ data }) => <Issued {...data} />}
    />
  );
}

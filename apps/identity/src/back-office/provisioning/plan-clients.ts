import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  isLocalhost,
  isLoopback,
  MellonError,
  samlClientDefaults,
  type Manifest,
} from '@mellon/contracts';
import { newStream } from '@mellon/event-store';
import { namedLikeApi, namedLikeUser } from '../../tenancy/clients/client-ids.js';
import {
  changeClientStatus,
  checkTakesSecret,
  createClient,
  issueClientSecret,
  needsSecret,
  updateClient,
  withPkceRule,
  type Client,
} from '../../tenancy/clients/decider.js';
import { clientStream } from '../../tenancy/clients/stream.js';
import { checkKnown } from '../../tenancy/connections/rules.js';
import { newClientSecret } from '../../tenancy/secrets/client-secrets.js';
import { generateClientId } from '../../tenancy/secrets/generate.js';
import { Draft } from './draft.js';
import type { Plan } from './plan.js';
import { keyOf } from './snapshot.js';

function isInTheClear(uri: string): boolean {
  const { protocol, hostname } = new URL(uri);
  return protocol === 'http:' && !isLocalhost(hostname) && !isLoopback(hostname);
}

export async function planClients(plan: Plan, rows: Manifest['clients']): Promise<void> {
  const { snapshot } = plan;
  for (const [index, row] of rows.entries()) {
    const { organizationSlug, applicationSlug, secretValue, secretLabel, secretExpiresAt, saml, ...given } =
      camelKeys(row);
    const wanted = withPkceRule(given);
    const { clientName, clientType } = wanted;
    await plan.attempt(
      {
        type: 'client',
        slug: clientName,
        name: clientName,
        parent: `${organizationSlug}/${applicationSlug}`,
        path: `clients.${index}`,
      },
      (entry) => {
        plan.once(entry);
        if (clientType === 'public' && (secretLabel ?? secretExpiresAt))
          throw MellonError.invalid([{ path: 'secret', message: 'is only for a confidential client' }]);
        if (secretValue) checkTakesSecret(wanted, 'secret');
        const { id: applicationId, organizationId, apiAudience } = snapshot.application(row).state;
        if (
          wanted.clientId &&
          (wanted.clientId === apiAudience || snapshot.hasResource(organizationId, wanted.clientId))
        )
          throw namedLikeApi();
        const draft =
          snapshot.clients.get(keyOf(applicationId, clientName)) ??
          new Draft(newStream(clientStream, randomUUIDv7()), snapshot.now);
        if (draft.isNew && wanted.clientId && snapshot.idsOfUsers.has(keyOf(organizationId, wanted.clientId)))
          throw namedLikeUser();
        checkKnown(
          [...snapshot.connectionsOf(organizationId).keys()],
          wanted.connections,
          draft.stream.state?.connections,
        );
        // A secret that has expired is not an error here, so that an old export can still be restored.
        const lapsed = Boolean(secretExpiresAt && secretExpiresAt <= snapshot.now);
        const key = draft.isNew && needsSecret(wanted) && !lapsed ? newClientSecret(secretValue) : undefined;
        const move = (status?: Client['status']): void => {
          if (status && status !== draft.state.status)
            draft.apply(changeClientStatus(draft.state, status === 'active' ? 'activate' : 'deactivate'));
        };

        plan.reconcile<Client>(entry, {
          // The SAML settings that the file leaves out are left alone, like any other field.
          wanted: {
            ...wanted,
            saml: saml && { ...samlClientDefaults, ...draft.stream.state?.saml, ...camelKeys(saml) },
          },
          current: draft.stream.state,
          create: [
            'client:create',
            () => {
              const { status, clientId = generateClientId(), ...settings } = wanted;
              draft.apply(
                createClient({
                  ...settings,
                  saml: saml && camelKeys(saml),
                  organizationId,
                  applicationId,
                  clientId: snapshot.take(clientId, 'clientId', organizationId),
                }),
              );
              if (lapsed)
                plan.warn(
                  entry.path,
                  'Its secret would have expired already, so it gets none. `mellon client secret generate` makes one.',
                );
              if (key) {
                draft.apply(
                  issueClientSecret(
                    draft.state,
                    { id: key.id, label: secretLabel, expiresAt: secretExpiresAt },
                    snapshot.now,
                  ),
                );
                plan.primaryRows.push(key.digestRow);
              }
              move(status);
              snapshot.clients.set(keyOf(applicationId, clientName), draft);
            },
          ],
          update: [
            'client:update',
            ({ status, ...changes }) => {
              const fixed = (['clientType', 'clientId'] as const).find((field) => field in changes);
              if (fixed)
                throw MellonError.invalid([
                  { path: fixed, message: 'never changes: revoke the client, and it is made anew' },
                ]);
              if (changes.subject) plan.needToChange(entry, 'user:update');
              draft.apply(updateClient(draft.state, changes));
              move(status);
            },
          ],
        });

        for (const audience of wanted.resources ?? [])
          if (!snapshot.hasResource(organizationId, audience))
            plan.warn(
              `${entry.path}.resources`,
              `${audience} is not a registered API, so the client gets no token for it.`,
            );
        if (wanted.requirePkce === false)
          plan.warn(`${entry.path}.require_pkce`, 'Without PKCE, a stolen authorization code can be used.');
        if (wanted.redirectUris?.some(isInTheClear))
          plan.warn(`${entry.path}.redirect_uris`, 'An http URI sends authorization codes in the clear.');
        const secret = key && {
          secretPlaintext: key.plaintext,
          secretId: key.id,
          secretLabel,
          secretExpiresAt,
        };
        plan.result.credentials.push({
          clientName,
          clientId: draft.state.clientId,
          clientType: draft.state.clientType,
          ...secret,
        });
      },
    );
  }
}

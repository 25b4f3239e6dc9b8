import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import type { Client } from '../api/resources';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Panel } from '../ui/page';
import { Copyable, Time } from '../ui/values';

function Rotation({ orgId, keyId }: { orgId: string; keyId?: string }): ReactNode {
  if (!keyId)
    return <Action op="publishSamlKey" input={{ orgId }} label="Publish next key" done="Published." />;
  return (
    <>
      <Action
        op="activateSamlKey"
        input={{ orgId, keyId }}
        look="danger"
        label="Activate next key"
        title="Activate the next key?"
        explains="It signs for all the organization's SAML clients. One that has only the earlier certificate will refuse every sign-in."
        done="The next key signs now."
      />
      <Action op="withdrawSamlKey" input={{ orgId, keyId }} label="Withdraw next key" done="Withdrawn." />
    </>
  );
}

export function SamlProvider({
  client: { organizationId: orgId, clientId, saml },
}: {
  client: Client;
}): ReactNode {
  return (
    <Loaded query={useApi('getSamlProvider', { orgId })}>
      {({ data: { metadataUrl, ssoUrl, keys } }) => {
        const [active, next] = keys;
        return (
          <Panel
            title="Mellon as its identity provider"
            lead="Give these to the service provider. The keys are the whole organization's."
            actions={<Rotation orgId={orgId} keyId={next?.id} />}
          >
            <Facts
              facts={{
                'Metadata and entity id': <Copyable label="metadata URL" value={metadataUrl} />,
                'Single sign-on URL': <Copyable label="single sign-on URL" value={ssoUrl} />,
                ...(saml?.idpInitiated && {
                  'Sign-in link': (
                    <Copyable label="sign-in link" value={ssoUrl.replace(/sso$/, `start/${clientId}`)} />
                  ),
                }),
                ...(active && {
                  Certificate: <Copyable label="certificate" value={active.certificate} />,
                  Expires: <Time at={active.expiresAt} />,
                }),
                ...(next && {
                  'Next certificate': <Copyable label="next certificate" value={next.certificate} />,
                }),
              }}
            />
          </Panel>
        );
      }}
    </Loaded>
  );
}

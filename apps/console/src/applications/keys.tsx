import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo, type Application } from '../api/resources';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Notice } from '../ui/notice';
import { Facts, Panel } from '../ui/page';
import { Copyable, Secret } from '../ui/values';
import { overlap, secretColumns, newSecretFields } from './secret-columns';

const pageSnippet = (
  url: string,
  { id, publishableKey }: Application,
): string => `<script type="module" src="${url}/sdk/mellon-ui.js"></script>
<mellon-auth api-base-url="${url}" app-id="${id}" publishable-key="${publishableKey}"></mellon-auth>
<script type="module">
  document.querySelector('mellon-auth').addEventListener('mellon:success', ({ detail }) =>
    fetch('/session', { method: 'POST', headers: { authorization: \`Bearer \${detail.token}\` } }),
  );
</script>`;

const backendSnippet = (url: string, { id }: Application): string =>
  `curl '${url}/v1/sessions/validate?app_id=${id}' \\\n  --header "Authorization: Bearer $TOKEN"`;

function SecretKeys({ appId }: { appId: string }): ReactNode {
  const shows = ({ data }: { data: { plaintext: string } }): ReactNode => (
    <Secret label="secret key" value={data.plaintext} />
  );
  const actions = (
    <>
      <Action
        op="issueSecretKey"
        input={{ appId }}
        label="Add key"
        title="New secret key"
        fields={newSecretFields}
        shows={shows}
      />
      <Action
        op="rotateSecretKey"
        input={{ appId }}
        label="Rotate"
        title="Rotate the secret key"
        explains="You get a new key, and all the others expire."
        fields={[overlap]}
        defaults={{ overlapSeconds: 86_400 }}
        shows={shows}
      />
    </>
  );
  return (
    <Panel
      title="Secret keys"
      lead="For your backend alone. Mellon keeps only their digests."
      actions={actions}
    >
      <List
        op="listSecretKeys"
        input={{ appId }}
        empty="This application has no secret key."
        columns={secretColumns}
        actions={({ id, status }) =>
          status === 'active' && (
            <Action
              op="revokeSecretKey"
              input={{ appId, keyId: id }}
              look="danger"
              label="Revoke"
              title="Revoke this key?"
              explains="A backend that uses it is refused within five seconds."
              done="The key is revoked."
            />
          )
        }
      />
    </Panel>
  );
}

export function Keys({ application }: { application: Application }): ReactNode {
  const { publicUrl } = useSession();
  const { id, publishableKey, rpId, allowedOrigins } = application;
  return (
    <>
      <Panel title="Keys">
        <Facts
          facts={{
            'Application id': <Copyable label="application id" value={id} />,
            'Publishable key': <Copyable label="publishable key" value={publishableKey} />,
            'API URL': <Copyable label="API URL" value={publicUrl} />,
            'RP ID': rpId,
          }}
        />
      </Panel>
      <Panel
        title="Add sign-in to your site"
        lead="Paste this into a page. It signs people up and in, and posts their token to your backend."
      >
        {allowedOrigins.length === 0 && (
          <Notice intent="warning">
            No site may use this application yet.{' '}
            <Link to={`${pathTo.application(application)}/settings`}>Add your site's origin.</Link>
          </Notice>
        )}
        <Copyable block label="snippet" value={pageSnippet(publicUrl, application)} />
        <p className="muted">Your backend then asks who the token belongs to:</p>
        <Copyable block label="request" value={backendSnippet(publicUrl, application)} />
      </Panel>
      <SecretKeys appId={id} />
    </>
  );
}

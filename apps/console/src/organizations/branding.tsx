import type { ReactNode } from 'react';
import { call, type Data } from '../api/client';
import { useApi, useRefresh } from '../api/hooks';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { FileChoice, type ChosenFile } from '../ui/files';
import { Table } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Page, Panel } from '../ui/page';
import { SettingsPanel, type FieldsOf } from '../ui/settings';
import { useToast } from '../ui/toast';
import { useForm } from '../ui/use-form';
import { inWords, Time } from '../ui/values';
import { LoginPreview } from './login-preview';
import { useOrganizationId } from './use-organization-id';

type Branding = Data<'getBranding'>;

const fields: FieldsOf<'updateBranding'> = [
  {
    name: 'companyName',
    label: 'Name on pages and mail',
    nullable: true,
    hint: "Leave it empty for the organization's name.",
  },
  { name: 'primaryColor', label: 'Colour', nullable: true, placeholder: '#0d6b5f' },
  { name: 'logoUrl', label: 'Logo URL', nullable: true, hint: 'It goes before an uploaded logo.' },
  { name: 'faviconUrl', label: 'Favicon URL', nullable: true },
  {
    name: 'customCss',
    label: 'Custom CSS',
    kind: 'code',
    nullable: true,
    hint: 'At most 10 KB, and it may load no file.',
  },
];

function Images({ orgId, images }: { orgId: string } & Pick<Branding, 'images'>): ReactNode {
  const refresh = useRefresh();
  const toast = useToast();
  const { may } = useSession();
  const rows = (['logo', 'favicon'] as const).map((key) => ({
    key,
    stored: images.find(({ image }) => image === key),
  }));
  const upload = async (image: 'logo' | 'favicon', { type, base64 }: ChosenFile): Promise<void> => {
    const contentType = type.replace('vnd.microsoft.icon', 'x-icon') as 'image/png';
    await call(`putBrandingImage_${image}`, { orgId, data: base64, contentType });
    await refresh();
    toast.done('Uploaded.');
  };
  return (
    <Panel title="Images" lead="PNG, JPEG, GIF, WebP or ICO, of at most 512 KB.">
      <Table
        rows={rows}
        empty={null}
        columns={{
          Image: ({ key }) => inWords(key),
          Uploaded: ({ stored }) => <Time at={stored?.updatedAt ?? null} />,
        }}
        actions={({ key, stored }) => (
          <>
            {may('putBrandingImage_logo') && (
              <FileChoice
                label={`Upload ${key}`}
                accept=".png,.jpg,.jpeg,.gif,.webp,.ico"
                mostKilobytes={512}
                onChosen={(file) => upload(key, file)}
              />
            )}
            {stored && (
              <Action
                op={`deleteBrandingImage_${key}`}
                input={{ orgId }}
                look="danger"
                label="Delete"
                title={`Delete the ${key}?`}
                done="Deleted."
              />
            )}
          </>
        )}
      />
    </Panel>
  );
}

function Editor({ orgId, branding }: { orgId: string; branding: Branding }): ReactNode {
  const form = useForm(fields, branding);
  return (
    <div className="columns">
      <div className="stack">
        <SettingsPanel title="Look" op="updateBranding" input={{ orgId }} form={form} />
        <Images orgId={orgId} images={branding.images} />
      </div>
      {useSession().may('previewBranding') && <LoginPreview input={{ orgId, ...form.changes() }} />}
    </div>
  );
}

export function BrandingScreen(): ReactNode {
  const orgId = useOrganizationId();
  return (
    <Page title="Branding" lead="How the hosted pages and the mail look to your users.">
      <Loaded query={useApi('getBranding', { orgId })}>
        {({ data }) => <Editor orgId={orgId} branding={data} />}
      </Loaded>
    </Page>
  );
}

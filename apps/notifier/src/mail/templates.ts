import type { MailKind } from '@mellon/contracts';

interface Wording {
  subject: string;
  lead: string;
  advice: string;
}

// No subject holds a code: subjects show on lock screens and in mail servers' logs.
export const wordings: Record<MailKind, Wording> = {
  sign_in_code: {
    subject: 'Your sign-in code for {{applicationName}}',
    lead: 'Enter this code to sign in to {{applicationName}}.',
    advice:
      'It works once, for 10 minutes. Tell it to nobody. If you did not ask for it, you can ignore this mail.',
  },
  recovery_code: {
    subject: 'Your recovery code for {{applicationName}}',
    lead: 'Enter this code to recover your {{applicationName}} account with a new passkey. Your old passkeys will stop working.',
    advice:
      'It works once, for 10 minutes. Tell it to nobody. If you did not ask for it, ignore this mail and nothing will change.',
  },
  passkey_added: {
    subject: 'A passkey was added to your {{applicationName}} account',
    lead: 'A new passkey can now sign in to your {{applicationName}} account.',
    advice: 'If you did not add it, remove it and contact {{organizationName}} at once.',
  },
  account_recovered: {
    subject: 'Your {{applicationName}} account was recovered',
    lead: 'Your {{applicationName}} account has a new passkey. Its older passkeys no longer work, and every device was signed out.',
    advice: 'If this was not you, contact {{organizationName}} at once.',
  },
};

export const textLayout = `{{lead}}
{{#if code}}

{{code}}
{{/if}}

{{advice}}

{{organizationName}}
`;

export const htmlLayout = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>{{subject}}</title>
  </head>
  <body style="margin:0;padding:24px 12px;background:#f6f5f1;color:#1b2326;font:16px/1.5 -apple-system,'Segoe UI',Helvetica,Arial,sans-serif">
    <table role="presentation" align="center" width="100%" cellpadding="0" cellspacing="0" style="max-width:480px">
      <tr>
        <td style="padding:28px;background:#ffffff;border-top:4px solid {{color}};border-radius:8px">
          <h1 style="margin:0 0 16px;font-size:18px">{{organizationName}}</h1>
          <p style="margin:0 0 16px">{{lead}}</p>
          {{#if code}}
          <p style="margin:0 0 16px;padding:16px;background:#f3f2ed;border-radius:8px;text-align:center;font:700 30px/1 Menlo,Consolas,monospace;letter-spacing:6px">{{code}}</p>
          {{/if}}
          <p style="margin:0;color:#5a666b;font-size:14px">{{advice}}</p>
        </td>
      </tr>
    </table>
  </body>
</html>
`;

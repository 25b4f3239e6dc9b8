// A file named emails/<kind>.html.hbs or emails/<kind>.txt.hbs takes the place of these for one kind of mail.
export const mailTemplates = {
  'emails/default.txt': `{{lead}}
{{#if message}}

{{message}}
{{/if}}
{{#if code}}

{{code}}
{{/if}}
{{#if link}}

{{link}}
{{/if}}

{{advice}}

{{organizationName}}
`,

  'emails/default.html': `<!doctype html>
<html lang="{{locale}}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>{{subject}}</title>
  </head>
  <body style="margin:0;padding:24px 12px;background:#f6f5f1;color:#1b2326;font:16px/1.5 -apple-system,'Segoe UI',Helvetica,Arial,sans-serif">
    <table role="presentation" align="center" width="100%" cellpadding="0" cellspacing="0" style="max-width:480px">
      <tr>
        <td style="padding:28px;background:#ffffff;border-top:4px solid {{color}};border-radius:8px">
          {{#if logoUrl}}<img src="{{logoUrl}}" alt="" height="40" style="display:block;margin:0 0 12px;max-width:100%">{{/if}}
          <h1 style="margin:0 0 16px;font-size:18px">{{organizationName}}</h1>
          <p style="margin:0 0 16px">{{lead}}</p>
          {{#if message}}
          <p style="margin:0 0 16px;padding:0 0 0 12px;border-left:3px solid #dedcd3;white-space:pre-line">{{message}}</p>
          {{/if}}
          {{#if code}}
          <p style="margin:0 0 16px;padding:16px;background:#f3f2ed;border-radius:8px;text-align:center;font:700 30px/1 Menlo,Consolas,monospace;letter-spacing:6px">{{code}}</p>
          {{/if}}
          {{#if link}}
          <p style="margin:0 0 16px"><a href="{{link}}" style="display:inline-block;padding:12px 20px;background:#1b2326;color:#ffffff;border-radius:8px;font-weight:600;text-decoration:none">{{action}}</a></p>
          {{/if}}
          <p style="margin:0;color:#5a666b;font-size:14px">{{advice}}</p>
        </td>
      </tr>
    </table>
  </body>
</html>
`,
};

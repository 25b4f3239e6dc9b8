// Whatever the client wrote stands in a <bdi> inside a box, so it can neither reorder Mellon's words nor pass for them.
export const approvalTemplates = {
  'pages/approval': `<p>{{t "approval.lead"}} <strong><bdi>{{clientName}}</bdi></strong></p>
{{#if hasLookAlikes}}<p class="notice problem">{{t "approval.look_alikes"}}</p>{{/if}}
{{#if bindingMessage}}
<h2>{{t "approval.message"}}</h2>
<p class="quoted"><bdi>{{bindingMessage}}</bdi></p>
{{/if}}
{{#if details}}
<h2>{{t "approval.details"}}</h2>
{{#each details}}<div class="quoted">{{> outline}}</div>{{/each}}
{{/if}}
<h2>{{t "approval.scopes"}}</h2>
<ul class="rows">{{#each scopes}}<li>{{#if this.phrase}}{{t this.phrase}}{{else}}<code>{{this.name}}</code>{{/if}}</li>{{/each}}</ul>
<h2>{{t "approval.api"}}</h2>
<ul class="rows"><li><bdi>{{api.name}}</bdi>{{#if api.audience}}<br> <code>{{api.audience}}</code>{{/if}}</li></ul>
<p class="muted">{{t "approval.warning" minutes=minutesLeft}}</p>
<form class="stack" method="post" action="{{base}}/approval?token={{linkToken}}">
  <button type="button" id="approve-request" class="primary" data-key="{{publishableKey}}" data-link-token="{{linkToken}}" data-too-new="{{t "approval.passkey_too_new"}}" data-no-passkey="{{t "approval.no_passkey"}}" data-no-access="{{t "no-access.lead" client=clientName}}" hidden>{{t "approval.approve"}}</button>
  <p id="cannot-approve" class="muted">{{t "approval.needs_passkeys"}}</p>
  <button>{{t "consent.deny"}}</button>
</form>
{{> passkey-words}}
`,

  'partials/outline': `{{#if members}}<dl class="outline">{{#each members}}<div><dt><bdi>{{name}}</bdi></dt><dd>{{> outline}}</dd></div>{{/each}}</dl>{{else}}<bdi>{{text}}</bdi>{{/if}}`,
};

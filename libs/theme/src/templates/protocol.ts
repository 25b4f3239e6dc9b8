export const protocolTemplates = {
  'pages/consent': `{{> consent-request}}
{{> consent-form}}
`,

  'pages/dynamic-consent': `{{> consent-request}}
<div class="notice stack" role="note">
  <p>{{#if publisher}}{{t "consent.publisher" host=publisher}}{{else}}{{t "consent.unverified" organization=brand.name}}{{/if}}</p>
  <p>{{t "consent.destination"}} <strong><bdi>{{destination}}</bdi></strong></p>
  <p>{{#if isOnDevice}}{{t "consent.on_device"}}{{else}}{{t "consent.on_web"}}{{/if}}</p>
</div>
{{> consent-form}}
`,

  'partials/consent-request': `<p>{{t "consent.lead" client=clientName}}</p>
<ul class="rows">{{#each apis}}<li>{{t "consent.api" api=this}}</li>{{/each}}{{#each scopes}}<li>{{#if this.phrase}}{{t this.phrase}}{{else}}<code>{{this.name}}</code>{{/if}}</li>{{/each}}</ul>
`,

  'partials/consent-form': `<form class="stack" method="post" action="{{here}}/consent">
  {{> csrf}}
  <button class="primary">{{t "consent.allow"}}</button>
  <button formaction="{{here}}/cancel">{{t "consent.deny"}}</button>
</form>
`,

  'pages/choose-account': `<p>{{t "choose-account.lead" client=clientName}}</p>
{{#if name}}<p><strong><bdi>{{name}}</bdi></strong></p>{{/if}}
{{#if email}}<p><bdi>{{email}}</bdi></p>{{/if}}
<form class="stack" method="post" action="{{here}}/keep-account">
  {{> csrf}}
  <button class="primary">{{t "choose-account.keep"}}</button>
  <a class="button" href="{{here}}?another">{{t "no-access.another"}}</a>
</form>
`,

  'pages/saml-response': `<p>{{t "saml-response.lead" client=clientName}}</p>
<form id="saml-response" class="stack" method="post" action="{{acsUrl}}">
  <input type="hidden" name="SAMLResponse" value="{{samlResponse}}">
  {{#if relayState}}<input type="hidden" name="RelayState" value="{{relayState}}">{{/if}}
  <button class="primary">{{t "saml-response.continue"}}</button>
</form>
`,

  'pages/no-access': `{{#if refusal}}
<p dir="auto">{{refusal}}</p>
{{else}}
<p>{{t "no-access.lead" client=clientName}}</p>
{{#if needsMembership}}<p>{{t "no-access.company"}}</p>{{/if}}
<p>{{t "no-access.ask" organization=brand.name}}{{#if contactEmail}} <a href="mailto:{{contactEmail}}">{{contactEmail}}</a>{{/if}}</p>
{{/if}}
<form class="stack" method="post" action="{{here}}/cancel">
  {{> csrf}}
  <a class="button" href="{{here}}?another">{{t "no-access.another"}}</a>
  <button>{{t "no-access.back" client=clientName}}</button>
</form>
`,

  'pages/device-code': `<p>{{t "device-code.lead"}}</p>
<form class="stack" method="post" action="{{base}}/device">
  <input type="hidden" name="xsrf" value="{{xsrf}}">
  <label for="code">{{t "field.code"}}</label>
  <input id="code" name="user_code" class="code" autocomplete="off" autocapitalize="characters" spellcheck="false" required autofocus>
  <button class="primary">{{t "action.continue"}}</button>
</form>
`,

  'pages/device-confirm': `<p>{{t "device-confirm.lead" client=clientName}}</p>
<p class="big">{{userCode}}</p>
<p class="muted">{{t "device-confirm.warning"}}</p>
<form class="stack" method="post" action="{{base}}/device">
  <input type="hidden" name="xsrf" value="{{xsrf}}">
  <input type="hidden" name="user_code" value="{{userCode}}">
  <button class="primary" name="confirm" value="yes">{{t "action.continue"}}</button>
  <button name="abort" value="yes">{{t "action.cancel"}}</button>
</form>
`,

  'pages/logout': `<p>{{t "logout.lead" organization=brand.name}}</p>
<form class="stack" method="post" action="{{base}}/session/end/confirm">
  <input type="hidden" name="xsrf" value="{{xsrf}}">
  <button class="primary" name="logout" value="yes">{{t "action.sign_out"}}</button>
  <button>{{t "logout.stay"}}</button>
</form>
`,

  'pages/onboarding': `<form id="onboarding" class="stack" data-session="{{sessionId}}" data-return="{{returnUrl}}" data-invalid="{{t "onboarding.invalid"}}">
  <p>{{t "onboarding.lead"}}</p>
  <label for="company">{{t "onboarding.company"}}</label>
  <input id="company" name="company_name" value="{{companyName}}" maxlength="200" autocomplete="organization" required>
  <label for="email">{{t "field.email"}}</label>
  <input id="email" name="email" type="text" inputmode="email" autocapitalize="none" spellcheck="false" value="{{email}}" autocomplete="email" required>
  <label for="site">{{t "onboarding.site"}}</label>
  <input id="site" name="origin" type="url" placeholder="https://app.example.com" aria-describedby="site-rule">
  <p id="site-rule" class="muted">{{t "onboarding.site_rule"}}</p>
  <button class="primary">{{t "onboarding.create"}}</button>
</form>
<div id="onboarded" class="stack" hidden>
  <p role="status">{{t "onboarding.done"}}</p>
  <dl>
    <dt>{{t "onboarding.app_id"}}</dt><dd class="copyable"><code id="app-id" data-field="app_id"></code>{{> copy target="app-id"}}</dd>
    <dt>{{t "onboarding.publishable_key"}}</dt><dd class="copyable"><code id="publishable-key" data-field="publishable_key"></code>{{> copy target="publishable-key"}}</dd>
    <dt>{{t "onboarding.secret_key"}}</dt><dd class="copyable"><code id="secret-key" data-field="secret_key"></code>{{> copy target="secret-key"}}</dd>
    <dt>{{t "onboarding.cli"}}</dt><dd><a id="console" href="{{consoleUrl}}" target="_blank">{{t "onboarding.console"}}</a></dd><dd class="copyable"><code id="cli-login">mellon login --url {{origin}} --org <span data-field="organization_slug"></span></code>{{> copy target="cli-login"}}</dd>
  </dl>
  {{#if returnUrl}}<a class="button primary" href="{{returnUrl}}">{{t "action.continue"}}</a>{{/if}}
</div>
{{> passkey-words}}
`,
};

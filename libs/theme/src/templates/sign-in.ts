export const signInTemplates = {
  'pages/login': `<p class="muted">{{t "login.lead" application=applicationName}}</p>
<div id="ways" class="stack" data-app-id="{{applicationId}}" data-key="{{publishableKey}}" data-interaction="{{interaction}}" data-challenge="{{challenge}}" data-here="{{here}}" data-next="{{next}}">
{{> providers}}
<form class="stack" method="post" action="{{here}}/{{#if methods.password}}password{{else}}magic-link{{/if}}">
{{> csrf}}
{{#if asksAddress}}
<label for="email">{{t "field.email"}}</label>
<input id="email" name="email" type="text" inputmode="email" autocapitalize="none" spellcheck="false" autocomplete="username webauthn" value="{{email}}" required>
{{else}}
<noscript><p class="notice problem">{{t "login.no_script"}}</p></noscript>
{{/if}}
<div id="first-way" class="stack"{{#if first.passkey}} data-button="use-passkey"{{/if}}{{#if first.qr}} data-button="use-qr"{{/if}}{{#if isFirstWanted}} data-remembered{{/if}}>
{{#if first.password}}
{{> password-way}}
{{else if first.magic_link}}
<button class="primary" formaction="{{here}}/magic-link">{{t "login.magic_link"}}</button>
{{else if asksAddress}}
<button id="go-on" class="primary">{{t "action.continue"}}</button>
{{/if}}
</div>
{{#if hasOthers}}
<details id="others"{{#if showsOthers}} open{{/if}}>
<summary>{{t "login.others"}}</summary>
<div id="other-ways" class="stack">
{{#if methods.passkey}}<button id="use-passkey" type="button" hidden>{{t "login.passkey"}}</button>{{/if}}
{{#if methods.qr}}<button id="use-qr" type="button" hidden>{{t "login.qr"}}</button>{{/if}}
{{#if methods.magic_link}}{{#unless first.magic_link}}<button formaction="{{here}}/magic-link" formnovalidate>{{t "login.magic_link"}}</button>{{/unless}}{{/if}}
{{#if methods.password}}{{#unless first.password}}{{> password-way}}{{/unless}}{{/if}}
{{#if hasPasskeys}}<p class="links"><a href="{{here}}/recover">{{t "login.lost_passkey"}}</a></p>{{/if}}
</div>
</details>
{{/if}}
</form>
<p class="links footer">
{{#if offersSignUp}}<span>{{t "login.no_account"}} <a href="{{here}}/sign-up">{{t "action.sign_up"}}</a></span>{{/if}}
<button class="link" form="cancel">{{t "action.cancel"}}</button>
</p>
</div>
<form id="cancel" method="post" action="{{here}}/cancel" hidden>{{> csrf}}</form>
<div id="qr" class="stack centred" hidden>
  <img id="qr-image" class="qr" alt="{{t "login.qr_image"}}">
  <p id="qr-number" class="big" hidden></p>
  <p id="qr-state" role="status">{{t "login.qr_lead"}}</p>
  <button id="qr-back" type="button">{{t "action.back"}}</button>
</div>
{{> passkey-words}}
`,

  'partials/password-way': `<label for="password">{{t "field.password"}}</label>
<input id="password" name="password" type="password" autocomplete="current-password"{{#if first.password}} required{{#if email}} autofocus{{/if}}{{/if}}>
<button id="use-password" name="way" value="password"{{#if first.password}} class="primary"{{/if}}>{{t "login.password"}}</button>
<p class="links"><a href="{{here}}/forgot-password">{{t "login.forgot"}}</a></p>
`,
  'pages/code': `<p>{{t lead email=email}}</p>
<form class="stack" method="post" action="{{path}}">
{{> csrf}}
<label for="code">{{t "field.code"}}</label>
<input id="code" name="code" class="code" inputmode="numeric" autocomplete="one-time-code" required autofocus>
<button class="primary">{{t "action.continue"}}</button>
</form>
<form class="links" method="post" action="{{path}}/resend">
{{> csrf}}
<button class="link">{{t "two-factor-verify.resend"}}</button>
<a href="{{back}}">{{t "action.back"}}</a>
</form>
`,
  // It loads its own script, so that it works within an overridden layout too.
  'pages/proof-of-work': `<p id="working" role="status">{{t "proof-of-work.lead"}}</p>
<noscript><p class="notice problem">{{t "proof-of-work.no_script"}}</p></noscript>
<form id="proof" method="post" action="{{here}}/proof-of-work" data-failed="{{t "problem.proof_of_work"}}">
  {{> csrf}}
  <input type="hidden" name="challenge" value="{{challenge}}">
  <input type="hidden" name="counter" value="">
  <input type="hidden" name="key" value="">
</form>
<p class="links"><a href="{{here}}">{{t "action.back"}}</a></p>
<script type="module" src="/assets/proof-of-work/main.js"></script>
`,

  'pages/magic-link': `<p>{{t "login.lead" application=applicationName}}</p>
<form class="stack" method="post">
  {{> csrf}}
  <button class="primary" autofocus>{{t "action.continue"}}</button>
</form>
`,

  'pages/forgot-password': `<p>{{t "forgot-password.lead"}}</p>
<form class="stack" method="post">
  {{> csrf}}
  {{> address}}
  <button class="primary">{{t "forgot-password.send"}}</button>
</form>
<p class="links"><a href="{{here}}">{{t "action.back"}}</a></p>
`,

  'pages/reset-password': `<form class="stack" method="post">
  <input name="username" value="{{email}}" autocomplete="username" hidden>
  {{> new-password}}
  {{#if asksRecoveryCode}}
  <label for="code">{{t "field.recovery_code"}}</label>
  <input id="code" name="code" class="code" autocomplete="off" autocapitalize="none" spellcheck="false" required>
  {{/if}}
  <button class="primary">{{t "action.save_password"}}</button>
</form>
`,

  'pages/two-factor-verify': `<p>{{t lead}}</p>
{{#if asksCode}}
<form class="stack" method="post" action="{{here}}/second-factor">
  {{> csrf}}
  <label for="code">{{t "field.code"}}</label>
  <input id="code" name="code" class="code" autocomplete="one-time-code" autocapitalize="none" spellcheck="false" required autofocus>
  {{#if hasRecoveryCodes}}<p class="muted">{{t "two-factor-verify.or_recovery"}}</p>{{/if}}
  <button class="primary">{{t "action.continue"}}</button>
</form>
{{/if}}
<form class="links" method="post" action="{{here}}/restart">
  {{> csrf}}
  {{#if asksPasskey}}<a href="{{here}}/recover">{{t "login.lost_passkey"}}</a>{{/if}}
{{#if byMail}}<button class="link" formaction="{{here}}/resend">{{t "two-factor-verify.resend"}}</button>{{/if}}
  <button class="link">{{t "action.restart"}}</button>
</form>
`,

  'pages/two-factor-setup': `<p>{{t "two-factor-setup.lead"}}</p>
<img class="qr" src="{{qrImage}}" alt="{{t "two-factor-setup.qr_image"}}">
<p class="muted centred">{{t "two-factor-setup.by_hand"}}<br><code id="secret">{{secret}}</code></p>
<p class="links">{{> copy target="secret"}}<a href="{{uri}}">{{t "two-factor-setup.open_app"}}</a></p>
<form class="stack" method="post" action="{{action}}">
  {{> csrf}}
  <label for="code">{{t "field.code"}}</label>
  <input id="code" name="code" class="code" inputmode="numeric" autocomplete="one-time-code" required>
  <button class="primary">{{t "action.continue"}}</button>
</form>
`,

  'pages/recovery-codes': `<p>{{t "recovery-codes.lead"}}</p>
<ul id="codes" class="codes">{{#each codes}}<li><code>{{this}}</code></li>{{/each}}</ul>
<p class="links">{{> copy target="codes"}}</p>
<a class="button primary" href="{{next}}">{{t "recovery-codes.saved"}}</a>
`,

  'pages/offer': `{{#if token}}
<p>{{t "offer.passkey"}}</p>
<button id="add-passkey" class="primary" type="button" data-app-id="{{applicationId}}" data-key="{{publishableKey}}" data-token="{{token}}" data-next="{{here}}" hidden>{{t "action.add_passkey"}}</button>
{{/if}}
{{#if suggestsFactor}}
<p>{{t "offer.factor"}}</p>
<a class="button" href="{{here}}/authenticator">{{t "account.use_totp"}}</a>
{{/if}}
<p class="links"><a href="{{here}}">{{t "offer.skip"}}</a></p>
{{> passkey-words}}
`,
};

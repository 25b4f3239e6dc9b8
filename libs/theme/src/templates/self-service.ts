/** Signing up, and getting back in without a passkey. */
export const selfServiceTemplates = {
  'partials/address': `<label for="email">{{t "field.email"}}</label>
<input id="email" name="email" type="text" inputmode="email" autocapitalize="none" spellcheck="false" autocomplete="username" value="{{email}}" required autofocus>
`,
  'partials/new-passkey': `<button id="new-passkey" class="primary" type="button" data-purpose="{{purpose}}" data-key="{{publishableKey}}" data-interaction="{{interaction}}" data-next="{{here}}" hidden>{{t "action.add_passkey"}}</button>
<p id="no-passkeys" class="notice">{{t "login.no_passkeys"}}</p>
{{> passkey-words}}
`,
  'partials/sign-up-fields': `{{#if asksNames}}
<label for="given">{{t "field.given_name"}}{{#unless needsNames}} {{t "sign-up.optional"}}{{/unless}}</label>
<input id="given" name="given_name" value="{{given_name}}" maxlength="100" autocomplete="given-name"{{#if needsNames}} required{{/if}}>
<label for="family">{{t "field.family_name"}}{{#unless needsNames}} {{t "sign-up.optional"}}{{/unless}}</label>
<input id="family" name="family_name" value="{{family_name}}" maxlength="100" autocomplete="family-name"{{#if needsNames}} required{{/if}}>
{{/if}}
{{#if termsUrl}}<label class="check"><input type="checkbox" name="terms" value="yes" required{{#if terms}} checked{{/if}}><span>{{t "sign-up.accept"}} <a href="{{termsUrl}}" target="_blank" rel="noreferrer">{{t "sign-up.terms"}}</a></span></label>{{/if}}
`,
  'pages/sign-up': `<p class="muted">{{t "login.lead" application=applicationName}}</p>
{{> providers}}
<form class="stack" method="post" action="{{here}}/sign-up">
{{> csrf}}
{{> address}}
{{> sign-up-fields}}
<button class="primary">{{t "action.continue"}}</button>
</form>
<p class="links footer">
<span>{{t "sign-up.has_account"}} <a href="{{here}}">{{t "action.sign_in"}}</a></span>
{{#if privacyUrl}}<a href="{{privacyUrl}}" target="_blank" rel="noreferrer">{{t "sign-up.privacy"}}</a>{{/if}}
</p>
`,
  'pages/sign-up-finish': `<p>{{t "sign-up-finish.lead" email=email}}</p>
{{#if methods.passkey}}
<p class="muted">{{t "offer.passkey"}}</p>
{{> new-passkey purpose="sign_up"}}
{{/if}}
{{#if methods.password}}
{{#if methods.passkey}}<p class="divider">{{t "login.or"}}</p>{{/if}}
<form class="stack" method="post" action="{{here}}/sign-up/finish">
{{> csrf}}
<input name="username" value="{{email}}" autocomplete="username" hidden>
{{> new-password}}
<button name="way" value="password"{{#unless methods.passkey}} class="primary"{{/unless}}>{{t "action.save_password"}}</button>
</form>
{{/if}}
<form class="links" method="post" action="{{here}}/sign-up/finish">
{{> csrf}}
{{#if methods.magic_link}}<button class="link" name="way" value="magic_link">{{t "sign-up-finish.mail_only"}}</button>{{/if}}
<a href="{{here}}/sign-up">{{t "action.back"}}</a>
</form>
`,
  'pages/recover': `<p>{{t "recover.lead"}}</p>
<form class="stack" method="post" action="{{here}}/recover">
{{> csrf}}
{{> address}}
<button class="primary">{{t "action.continue"}}</button>
</form>
<p class="muted">{{t "recover.no_mail" organization=brand.name}}{{#if brand.contactEmail}} <a href="mailto:{{brand.contactEmail}}">{{brand.contactEmail}}</a>{{/if}}</p>
<p class="links"><a href="{{here}}">{{t "action.back"}}</a></p>
`,
  'pages/recover-finish': `{{#if asksPassword}}
<p>{{t "recover-finish.password"}}</p>
<form class="stack" method="post" action="{{here}}/recover/finish">
{{> csrf}}
<input name="username" value="{{email}}" autocomplete="username" hidden>
<label for="password">{{t "field.password"}}</label>
<input id="password" name="password" type="password" autocomplete="current-password" required autofocus>
<button class="primary">{{t "action.continue"}}</button>
</form>
{{else}}
<p>{{t "recover-finish.lead" email=email}}</p>
<p class="notice">{{t "recover-finish.warning"}}</p>
{{> new-passkey purpose="recover"}}
{{/if}}
<p class="links">
{{#if asksPassword}}<a href="{{here}}/forgot-password">{{t "login.forgot"}}</a>{{/if}}
<a href="{{here}}?ways">{{t "action.restart"}}</a>
</p>
`,
};

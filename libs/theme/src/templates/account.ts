export const accountTemplates = {
  'pages/account': `<p class="muted">{{who}}</p>
{{#unless fresh}}<p class="notice">{{t "account.stale"}} <a href="{{here}}/confirm">{{t "account.confirm"}}</a>{{#if passkeys}} · <a href="{{here}}/lost-passkey">{{t "login.lost_passkey"}}</a>{{/if}}</p>{{/unless}}

{{> account-email}}

<section class="stack">
  <h2>{{t "account.profile"}}</h2>
  <form class="stack" method="post" action="{{here}}/profile">
    {{> csrf}}
    <label for="given">{{t "field.given_name"}}</label>
    <input id="given" name="given_name" value="{{me.given_name}}" maxlength="100" autocomplete="given-name">
    <label for="family">{{t "field.family_name"}}</label>
    <input id="family" name="family_name" value="{{me.family_name}}" maxlength="100" autocomplete="family-name">
    <button>{{t "action.save"}}</button>
  </form>
</section>

<section class="stack">
  <h2>{{t "account.passkeys"}}</h2>
  <ul class="rows">
    {{#each passkeys}}
    <li>
      <form method="post" action="{{@root.here}}/rename-passkey">
        {{> csrf}}
        <input type="hidden" name="passkey" value="{{passkey_id}}">
        <input name="name" value="{{name}}" maxlength="64" aria-label="{{t "account.passkey_name"}}" required>
        <button class="link">{{t "action.rename"}}</button>
        <button class="link" formaction="{{@root.here}}/remove-passkey">{{t "action.remove"}}</button>
      </form>
      <p class="muted">{{t "account.last_used" time=lastUsed}}</p>
    </li>
    {{else}}
    <li class="muted">{{t "account.no_passkeys"}}</li>
    {{/each}}
  </ul>
  {{#if fresh}}<button id="add-passkey" type="button" data-app-id="{{applicationId}}" data-key="{{publishableKey}}" data-token="{{token}}" data-next="{{here}}" hidden>{{t "action.add_passkey"}}</button>{{/if}}
</section>

{{> account-companies}}

{{> account-identities}}

{{#if offersPassword}}
<section class="stack">
  <h2>{{t "field.password"}}</h2>
  <form class="stack" method="post" action="{{here}}/password">
    {{> csrf}}
    <input name="username" value="{{me.email}}" autocomplete="username" hidden>
    {{> new-password}}
    <button>{{t "action.save_password"}}</button>
    {{#if me.has_password}}<button class="link" formaction="{{here}}/remove-password" formnovalidate>{{t "account.remove_password"}}</button>{{/if}}
  </form>
</section>
{{/if}}

<section class="stack">
  <h2>{{t "account.factor"}}</h2>
  <p class="muted">{{t factorState count=me.recovery_codes_left}}</p>
  <form class="stack" method="post" action="{{here}}/authenticator">
    {{> csrf}}
    <button>{{t "account.use_totp"}}</button>
    {{#if offersMailFactor}}<button formaction="{{here}}/mail-factor">{{t "account.use_email"}}</button>{{/if}}
    {{#if me.second_factor}}
    <button formaction="{{here}}/recovery-codes">{{t "account.new_codes"}}</button>
    <button class="link" formaction="{{here}}/remove-factor">{{t "account.remove_factor"}}</button>
    {{/if}}
  </form>
</section>

{{> account-consents}}

<section class="stack">
  <h2>{{t "account.sessions"}}</h2>
  <ul class="rows">
    {{#each sessions}}
    <li>
      <form method="post" action="{{@root.here}}/end-session">
        {{> csrf}}
        <span>{{application_name}}</span>
        {{#if current}}<span class="muted">{{t "account.this_session"}}</span>{{else}}<button class="link" name="session" value="{{session_id}}">{{t "action.sign_out"}}</button>{{/if}}
      </form>
      <p class="muted">{{#if isImpersonation}}{{t "account.impersonation"}} · {{/if}}{{details}}</p>
    </li>
    {{/each}}
  </ul>
  <a class="button" href="{{base}}/session/end">{{t "action.sign_out"}}</a>
</section>
{{#if applicationUrl}}<p class="links"><a href="{{applicationUrl}}">{{t "action.to_application"}}</a></p>{{/if}}
{{> passkey-words}}
`,

  'partials/account-email': `{{#if isSelfManaged}}
<section class="stack">
  <h2>{{t "account.email"}}</h2>
  <p class="muted">{{#if me.email_verified}}{{t "account.email_verified" email=email}}{{else if email}}{{t "account.email_unverified" email=email}}{{else}}{{t "account.no_email"}}{{/if}}</p>
  {{#if pendingEmail}}
  <form class="stack" method="post" action="{{here}}/confirm-email">
    {{> csrf}}
    <p id="code-sent" class="notice">{{t "account.email_pending" email=pendingEmail}}</p>
    <label for="code">{{t "field.code"}}</label>
    <input id="code" name="code" class="code" inputmode="numeric" autocomplete="one-time-code" aria-describedby="code-sent" required autofocus>
    <button class="primary">{{t "account.confirm_email"}}</button>
  </form>
  {{/if}}
  <form class="stack" method="post" action="{{here}}/email">
    {{> csrf}}
    <label for="email">{{#if me.email_verified}}{{t "account.new_email"}}{{else}}{{t "field.email"}}{{/if}}</label>
    <input id="email" name="email" type="text" inputmode="email" autocapitalize="none" spellcheck="false" autocomplete="email" maxlength="254" value="{{#if typedEmail}}{{typedEmail}}{{else}}{{emailToVerify}}{{/if}}" required>
    <button>{{#if pendingEmail}}{{t "account.send_new_code"}}{{else}}{{t "account.send_code"}}{{/if}}</button>
  </form>
</section>
{{/if}}
`,

  'partials/account-consents': `{{#if consents}}
<section class="stack">
  <h2>{{t "account.consents"}}</h2>
  <p class="muted">{{t "account.consents_lead"}}</p>
  <ul class="rows">
    {{#each consents}}
    <li>
      <form method="post" action="{{@root.here}}/withdraw-consent">
        {{> csrf}}
        <span id="consent-{{@index}}">{{client_name}}</span>
        {{#if @root.isSelfManaged}}<button class="link" name="client" value="{{client_id}}" aria-describedby="consent-{{@index}}">{{t "account.withdraw"}}</button>{{/if}}
      </form>
      <p class="muted">{{#each scopes}}{{#if this.phrase}}{{t this.phrase}}{{else}}<code>{{this.name}}</code>{{/if}}{{#unless @last}} · {{/unless}}{{/each}}</p>
      <p class="muted">{{t "account.consent_given" time=given}}</p>
    </li>
    {{/each}}
  </ul>
</section>
{{/if}}
`,

  'pages/undo-email': `<p>{{t "undo-email.lead" email=email}}</p>
<form class="stack" method="post">
  {{> csrf}}
  {{#if offersStartOver}}
  <label class="check"><input type="checkbox" name="start_over" value="yes" checked aria-describedby="start-over"><span>{{t "undo-email.start_over"}}</span></label>
  <p id="start-over" class="muted">{{t "undo-email.start_over_why"}}</p>
  {{/if}}
  <button class="primary">{{t "undo-email.undo"}}</button>
  <a class="button" href="{{base}}/account">{{t "undo-email.keep"}}</a>
</form>
`,

  'pages/email-undone': `<p>{{#if restored}}{{t "email-undone.restored" email=email}}{{else}}{{t "email-undone.taken" email=email}}{{/if}} {{#unless isBarred}}{{t "email-undone.signed_out"}}{{/unless}}</p>
{{#if isBarred}}<p class="notice">{{t "email-undone.barred" organization=brand.name}}{{#if contactEmail}} <a href="mailto:{{contactEmail}}">{{contactEmail}}</a>{{/if}}</p>
<a class="button" href="{{base}}/account">{{t "action.sign_in"}}</a>
{{else}}
{{#if passkeyAction}}
<form method="post" action="{{passkeyAction}}">{{> csrf}}<button class="primary">{{t "action.add_passkey"}}</button></form>
{{/if}}
<a class="button{{#unless passkeyAction}} primary{{/unless}}" href="{{base}}/account">{{t "action.sign_in"}}</a>
<p class="muted">{{t "email-undone.help" organization=brand.name}}{{#if contactEmail}} <a href="mailto:{{contactEmail}}">{{contactEmail}}</a>{{/if}}</p>
{{/if}}
`,

  'pages/invitation': `<p>{{t "invitation.lead" organization=brand.name email=email}}</p>
{{#if methods.passkey}}<form method="post">{{> csrf}}<button class="primary" name="way" value="passkey">{{t "action.add_passkey"}}</button></form>{{/if}}
{{#if methods.password}}
{{#if methods.passkey}}<p class="divider">{{t "login.or"}}</p>{{/if}}
<form class="stack" method="post">
  {{> csrf}}
  <input name="username" value="{{email}}" autocomplete="username" hidden>
  {{> new-password}}
  <button name="way" value="password">{{t "action.save_password"}}</button>
</form>
{{/if}}
{{#if methods.magic_link}}<form class="links" method="post">{{> csrf}}<button class="link" name="way" value="magic_link">{{t "invitation.mail_only"}}</button></form>{{/if}}
`,

  'pages/remove-passkey': `<p>{{t "remove-passkey.lead"}}</p>
<form class="stack" method="post" action="{{here}}/remove-passkey">
  {{> csrf}}
  <input type="hidden" name="passkey" value="{{passkeyId}}">
  <a class="button primary" href="{{here}}">{{t "remove-passkey.keep"}}</a>
  <button name="confirmed" value="yes">{{t "remove-passkey.remove"}}</button>
</form>
`,
};

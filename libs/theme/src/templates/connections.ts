/** Signing in through upstream providers. */
export const connectionTemplates = {
  'partials/providers': `{{#if providers}}
<div class="stack">
{{#each providers}}<a class="button" href="{{@root.here}}/connect/{{slug}}" data-provider="{{type}}">{{t "login.provider" name=name}}</a>
{{/each}}
</div>
<p class="divider">{{t "login.or"}}</p>
{{/if}}
`,

  'pages/welcome': `<p class="muted">{{t "login.lead" application=applicationName}}</p>
<form class="stack" method="post" action="{{here}}/welcome">
{{> csrf}}
{{> sign-up-fields}}
<button class="primary">{{t "action.continue"}}</button>
</form>
<p class="links footer">
<a href="{{here}}">{{t "action.back"}}</a>
{{#if privacyUrl}}<a href="{{privacyUrl}}" target="_blank" rel="noreferrer">{{t "sign-up.privacy"}}</a>{{/if}}
</p>
`,

  'partials/account-identities': `{{#if hasProviders}}
<section class="stack">
  <h2>{{t "account.identities"}}</h2>
  {{#if identities}}
  <ul class="rows">
    {{#each identities}}
    <li>
      <form method="post" action="{{@root.here}}/unlink">
        {{> csrf}}
        <span id="identity-{{@index}}">{{connection_name}}</span>
        {{#if @root.isSelfManaged}}<button class="link" name="connection" value="{{connection}}" aria-describedby="identity-{{@index}}">{{t "account.unlink"}}</button>{{/if}}
      </form>
      {{#if this.email}}<p class="muted">{{this.email}}</p>{{/if}}
    </li>
    {{/each}}
  </ul>
  {{/if}}
  {{#if linkable}}
  <form class="stack" method="post" action="{{here}}/link">
    {{> csrf}}
    {{#each linkable}}<button name="connection" value="{{slug}}">{{t "account.link" name=name}}</button>{{/each}}
  </form>
  {{/if}}
</section>
{{/if}}
`,
};

/** Choosing, joining and managing a company. */
export const companyTemplates = {
  'partials/account-companies': `{{#if hasCompanies}}
<section class="stack">
  <h2>{{t "companies.title"}}</h2>
  <a class="button" href="{{here}}/companies">{{t "companies.open"}}</a>
</section>
{{/if}}
`,

  'partials/company-name': `{{> csrf}}
<label for="company-name">{{t "companies.name"}}</label>
<input id="company-name" name="name" maxlength="200" autocomplete="organization" required>
`,

  'partials/company-search': `{{#if hasSearch}}
<form class="search" method="get" role="search">
  <input name="search" type="search" value="{{search}}" maxlength="255" aria-labelledby="search">
  <button id="search">{{t "companies.search"}}</button>
</form>
{{/if}}
`,

  'partials/company-standing': `{{#if admin}}{{t "company.administrator"}}{{#if roleNames}} · {{/if}}{{/if}}<bdi>{{roleNames}}</bdi>`,

  'partials/company-boxes': `<fieldset class="stack">
<legend>{{t "company.rights"}}</legend>
{{#each roles}}<label class="check"><input type="checkbox" name="role-{{id}}"{{#if isHeld}} checked{{/if}}><bdi>{{name}}</bdi></label>
{{/each}}
<label class="check"><input type="checkbox" name="admin"{{#if admin}} checked{{/if}}><span>{{t "company.may_manage"}}</span></label>
</fieldset>
`,

  'pages/choose-company': `<p class="muted">{{t "login.lead" application=applicationName}}</p>
{{> company-search}}
{{#if companies}}
<form class="stack" method="post" action="{{here}}/company">
  {{> csrf}}
  {{#each companies}}<button name="company" value="{{companySlug}}"><bdi>{{companyName}}</bdi></button>
  {{/each}}
</form>
{{else}}{{#if search}}<p>{{t "companies.none_found"}}</p>{{/if}}{{/if}}
{{#if canCreate}}
{{#if companies}}<p class="divider">{{t "login.or"}}</p>{{/if}}
<form class="stack" method="post" action="{{here}}/new-company">
  {{> company-name}}
  <button{{#unless companies}} class="primary"{{/unless}}>{{t "companies.create"}}</button>
</form>
{{/if}}
<p class="links footer"><a href="{{here}}?another">{{t "no-access.another"}}</a></p>
`,

  'pages/join': `<p>{{t "join.lead" company=company email=email}}</p>
{{#if isNew}}<p class="muted">{{t "join.new"}}</p>{{/if}}
<form class="stack" method="post">
  {{> csrf}}
  {{> sign-up-fields}}
  <button class="primary">{{t "join.accept"}}</button>
</form>
{{#if privacyUrl}}<p class="links footer"><a href="{{privacyUrl}}" target="_blank" rel="noreferrer">{{t "sign-up.privacy"}}</a></p>{{/if}}
`,

  'pages/companies': `<ul class="rows">
  {{#each companies}}
  <li>
    <p id="company-{{@index}}"><bdi>{{companyName}}</bdi></p>
    <p class="muted">{{> company-standing}}</p>
    <form class="actions" method="post" action="{{@root.base}}/account/leave-company">
      {{> csrf}}
      <input type="hidden" name="name" value="{{companyName}}">
      {{#if admin}}<a href="{{@root.list}}/{{companySlug}}" aria-describedby="company-{{@index}}">{{t "companies.manage"}}</a>{{/if}}
      <button class="link" name="company" value="{{companySlug}}" aria-describedby="company-{{@index}}">{{t "companies.leave"}}</button>
    </form>
  </li>
  {{else}}
  <li class="muted">{{t "companies.none"}}</li>
  {{/each}}
</ul>
{{#if later}}<p class="links"><a href="{{later}}">{{t "companies.more"}}</a></p>{{/if}}
{{#if canCreate}}
<section class="stack">
  <form class="stack" method="post" action="{{list}}">
    {{> company-name}}
    <button>{{t "companies.create"}}</button>
  </form>
</section>
{{/if}}
<p class="links footer"><a href="{{base}}/account">{{t "action.account"}}</a></p>
`,

  'pages/leave-company': `<p>{{t "leave-company.lead" company=name}}</p>
<form class="stack" method="post" action="{{base}}/account/leave-company">
  {{> csrf}}
  <input type="hidden" name="company" value="{{slug}}">
  <button class="primary" name="confirmed" value="yes">{{t "companies.leave"}}</button>
  <a class="button" href="{{list}}">{{t "action.back"}}</a>
</form>
`,

  'pages/company': `<p class="subject"><bdi>{{company.name}}</bdi></p>
<section class="stack">
  <h2>{{t "company.members"}}</h2>
  {{> company-search}}
  <ul class="rows">
    {{#each members}}
    <li>
      <a href="{{@root.here}}/members/{{userId}}"><bdi>{{who}}</bdi></a>
      <p class="muted">{{> company-standing}}</p>
    </li>
    {{else}}
    <li class="muted">{{t "companies.none_found"}}</li>
    {{/each}}
  </ul>
  {{#if later}}<p class="links"><a href="{{later}}">{{t "companies.more"}}</a></p>{{/if}}
</section>

<section class="stack">
  <h2>{{t "company.invite"}}</h2>
  <form class="stack" method="post" action="{{here}}/invite">
    {{> csrf}}
    <label for="email">{{t "field.email"}}</label>
    <input id="email" name="email" value="{{typed}}" inputmode="email" autocomplete="off" autocapitalize="none" spellcheck="false" required>
    {{> company-boxes}}
    <button class="primary">{{t "company.send"}}</button>
  </form>
</section>

{{#if invitations}}
<section class="stack">
  <h2>{{t "company.invitations"}}</h2>
  <ul class="rows">
    {{#each invitations}}
    <li>
      <p id="invitation-{{@index}}"><bdi>{{email}}</bdi></p>
      <p class="muted">{{> company-standing}}</p>
      <p class="muted">{{t "company.expires" time=expires}}</p>
      <form class="actions" method="post" action="{{@root.here}}/resend">
        {{> csrf}}
        <input type="hidden" name="invitation" value="{{id}}">
        <button class="link" aria-describedby="invitation-{{@index}}">{{t "company.resend"}}</button>
        <button class="link" formaction="{{@root.here}}/revoke" aria-describedby="invitation-{{@index}}">{{t "company.revoke"}}</button>
      </form>
    </li>
    {{/each}}
  </ul>
</section>
{{/if}}
<p class="links footer"><a href="{{here}}/audit">{{t "company-trail.title"}}</a> <a href="{{list}}">{{t "companies.title"}}</a>{{#if applicationUrl}} <a href="{{applicationUrl}}">{{t "action.to_application"}}</a>{{/if}}</p>
`,

  'pages/company-member': `<div>
  <p class="subject"><bdi>{{member.who}}</bdi></p>
  <p class="muted"><bdi>{{company.name}}</bdi></p>
</div>
<form class="stack" method="post" action="{{here}}/members/{{member.userId}}/save">
  {{> csrf}}
  {{> company-boxes}}
  {{#if others}}<p class="muted">{{t "company-member.others" roles=others}}</p>{{/if}}
  <button class="primary">{{t "action.save"}}</button>
</form>
<section class="stack">
  <p class="muted">{{t "company-member.removal"}}</p>
  <form class="stack" method="post" action="{{here}}/members/{{member.userId}}/remove">
    {{> csrf}}
    <button>{{t "company-member.remove"}}</button>
  </form>
</section>
<p class="links footer"><a href="{{here}}">{{t "action.back"}}</a></p>
`,

  'pages/company-trail': `<p class="subject"><bdi>{{company.name}}</bdi></p>
<ul class="rows">
  {{#each entries}}
  <li>
    <p>{{t phrase who=who}}</p>
    <p class="muted">{{> company-standing}}</p>
    <p class="muted">{{time}}{{#if by}} · {{t "company-trail.by" who=by}}{{/if}}</p>
  </li>
  {{/each}}
</ul>
<p class="links footer">{{#if later}}<a href="{{later}}">{{t "companies.more"}}</a> {{/if}}<a href="{{here}}">{{t "action.back"}}</a></p>
`,
};

/** The page behind a company's set-up link. */
export const setupTemplates = {
  'partials/setup-exchange': `{{#with exchange}}
<p>{{t steps}}</p>
{{#with saml}}
<dl>
  <dt>{{t "setup.acs_url"}}</dt><dd class="copyable"><code id="acs-url">{{acsUrl}}</code>{{> copy target="acs-url"}}</dd>
  <dt>{{t "setup.entity_id"}}</dt><dd class="copyable"><code id="entity-id">{{entityId}}</code>{{> copy target="entity-id"}}</dd>
</dl>
{{#if @root.connection}}<p class="links"><a href="{{spMetadataUrl}}" download="metadata.xml">{{t "setup.own_metadata"}}</a></p>{{/if}}
<form class="stack" method="post" action="{{action}}">
  <input type="hidden" name="state" value="{{state}}">
  <label for="metadata-url">{{t "setup.metadata_url"}}</label>
  <input id="metadata-url" name="metadataUrl" type="url" maxlength="500" spellcheck="false">
  <p class="divider">{{t "login.or"}}</p>
  <label for="metadata-xml">{{t "setup.metadata_xml"}}</label>
  <textarea id="metadata-xml" name="metadataXml" rows="3" spellcheck="false"></textarea>
  <input type="file" accept=".xml" data-read-into="metadata-xml" aria-label="{{t "setup.metadata_file"}}" hidden>
  <button class="primary">{{t "action.save"}}</button>
</form>
{{/with}}
{{#with oidc}}
<dl><dt>{{t "setup.callback_url"}}</dt><dd class="copyable"><code id="callback-url">{{callbackUrl}}</code>{{> copy target="callback-url"}}</dd></dl>
<form class="stack" method="post" action="{{action}}">
  {{> csrf}}
  <label for="issuer">{{t "setup.issuer"}}</label>
  <input id="issuer" name="issuer" type="url" {{#if issuer}}value="{{issuer}}" readonly{{else}}value="{{@root.typed.issuer}}"{{/if}} required>
  <label for="client-id">{{t "setup.client_id"}}</label>
  <input id="client-id" name="clientId" value="{{#if @root.typed.clientId}}{{@root.typed.clientId}}{{else}}{{clientId}}{{/if}}" autocomplete="off" spellcheck="false" required>
  <label for="client-secret">{{t "setup.client_secret"}}</label>
  <input id="client-secret" name="clientSecret" type="password" autocomplete="new-password" required>
  <button class="primary" name="step" value="oidc">{{t "action.save"}}</button>
</form>
{{/with}}
{{/with}}
`,

  'partials/setup-provider': `<section id="provider" class="stack">
  <h2>{{t "setup.provider"}}</h2>
  {{#if connection}}
  <p class="notice">{{t "setup.connected" provider=connection.provider}}</p>
  {{#each connection.certificates}}<p class="muted">{{t "setup.certificate" time=this}}</p>{{/each}}
  {{#if connection.metadataProblem}}<p class="muted"><code lang="en">{{connection.metadataProblem}}</code></p>{{/if}}
  {{#if exchange}}<details{{#if connection.isDraft}}{{#unless connection.tested}} open{{/unless}}{{/if}}><summary>{{t "setup.change"}}</summary><div class="stack">{{> setup-exchange}}</div></details>{{/if}}
  {{#if connection.isRemovable}}
  <form class="links" method="post" action="{{start}}">{{> csrf}}<button class="link" name="step" value="start-over">{{t "setup.start_over"}}</button></form>
  {{/if}}
  {{else if exchange}}
  <p class="subject">{{t exchange.label}}</p>
  {{> setup-exchange}}
  <p class="links"><a href="{{start}}">{{t "setup.start_over"}}</a></p>
  {{else}}
  <p>{{t "setup.choose"}}</p>
  {{#each providers}}<a class="button" href="{{url}}">{{t label}}</a>
  {{/each}}
  {{/if}}
</section>
`,

  'partials/setup-domains': `<section id="domains" class="stack">
  <h2>{{t "setup.domains"}}</h2>
  <p>{{t "setup.domains_lead"}}</p>
  {{#each domains}}
  {{#if verifiedAt}}<p class="notice">{{t "setup.proved" domain=domain}}</p>{{else}}
  <p id="domain-{{@index}}">{{t "setup.publish" domain=domain}}</p>
  <dl>
    <dt>{{t "setup.record_name"}}</dt><dd><code>{{recordName}}</code></dd>
    <dt>{{t "setup.record_value"}}</dt><dd><code>{{recordValue}}</code></dd>
  </dl>
  <form class="stack" method="post" action="{{@root.here}}">
    {{> csrf}}
    <input type="hidden" name="domain" value="{{domain}}">
    <button class="primary" name="step" value="prove" aria-describedby="domain-{{@index}}">{{t "setup.prove"}}</button>
    <button class="link" name="step" value="drop" aria-describedby="domain-{{@index}}">{{t "setup.drop"}}</button>
  </form>
  {{/if}}
  {{/each}}
  <form class="stack" method="post" action="{{here}}">
    {{> csrf}}
    <label for="domain">{{t "setup.domain"}}</label>
    <input id="domain" name="newDomain" value="{{typed.newDomain}}" maxlength="253" autocapitalize="none" spellcheck="false" required>
    <button name="step" value="claim">{{t "setup.claim"}}</button>
  </form>
</section>
`,

  'partials/setup-test': `<section id="test" class="stack">
  <h2>{{t "setup.test"}}</h2>
  {{#with test.failure}}
  <p class="notice problem">{{t "setup.test_failed"}}</p>
  <p class="muted"><code lang="en">{{step}}: {{detail}}</code></p>
  {{/with}}
  {{#with test.person}}
  <p class="notice">{{t "setup.test_passed"}}</p>
  <dl>
    <dt>{{t "setup.subject"}}</dt><dd><bdi>{{subject}}</bdi></dd>
    {{#if email}}<dt>{{t "field.email"}}</dt><dd><bdi>{{email}}</bdi></dd>{{/if}}
    {{#if name}}<dt>{{t "setup.name"}}</dt><dd><bdi>{{name}}</bdi></dd>{{/if}}
  </dl>
  {{#unless email}}<p>{{t "setup.no_address"}}</p>{{/unless}}
  {{#if isOutsideDomains}}<p>{{t "setup.outside_domains"}}</p>{{/if}}
  {{/with}}
  {{#if connection}}
  {{#if connection.enabled}}<p class="notice">{{t "setup.is_on"}}</p>
  {{else if connection.isDraft}}<p>{{t "setup.test_lead"}}</p>
  {{else}}<p>{{t "setup.is_off"}}</p>{{/if}}
  {{#if connection.tested}}<p class="muted">{{t "setup.tested" time=connection.tested}}</p>{{/if}}
  <form class="stack" method="post" action="{{here}}">
    {{> csrf}}
    {{#if connection.isDraft}}{{#if connection.tested}}<button class="primary" name="step" value="switch-on">{{t "setup.switch_on"}}</button>{{/if}}{{/if}}
    <button{{#unless connection.tested}} class="primary"{{/unless}} name="step" value="test">{{t "setup.run_test"}}</button>
  </form>
  {{else}}<p class="muted">{{t "setup.test_later"}}</p>{{/if}}
</section>
`,

  'partials/setup-directory': `<section id="directory" class="stack">
  <h2>{{t "setup.directory"}}</h2>
  <p>{{t "setup.directory_lead"}}</p>
  {{#each directories}}
  <p id="directory-{{@index}}" class="notice">{{t "setup.directory_sizes" name=name users=users groups=groups}}</p>
  <dl><dt>{{t "setup.scim_url"}}</dt><dd><code>{{url}}</code></dd></dl>
  {{#if refused}}
  <p>{{t "setup.refused"}}</p>
  <ul class="rows">
    {{#each refused}}<li><p lang="en">{{detail}}</p><p class="muted">{{time}} · {{method}} · {{status}}{{#if subject}} · <bdi>{{subject}}</bdi>{{/if}}</p></li>
    {{/each}}
  </ul>
  {{/if}}
  <details>
    <summary aria-describedby="directory-{{@index}}">{{t "setup.lost_token"}}</summary>
    <form class="stack" method="post" action="{{@root.here}}">
      {{> csrf}}
      <input type="hidden" name="directory" value="{{version}}">
      <p class="muted">{{t "setup.rotation"}}</p>
      <button name="step" value="token">{{t "setup.rotate"}}</button>
    </form>
  </details>
  {{else}}
  <form class="stack" method="post" action="{{here}}">{{> csrf}}<button name="step" value="token">{{t "setup.get_token"}}</button></form>
  {{/each}}
</section>
`,

  'pages/setup': `{{#if detail}}<p class="muted"><code lang="en">{{detail}}</code></p>{{/if}}
<div>
  <p class="subject"><bdi>{{company}}</bdi></p>
  <p class="muted">{{t "setup.lead" time=expires}}</p>
</div>
{{> setup-provider}}
{{> setup-domains}}
{{> setup-test}}
{{> setup-directory}}
`,

  'pages/setup-token': `<p>{{t "setup-token.lead"}}</p>
<dl>
  <dt>{{t "setup.scim_url"}}</dt><dd class="copyable"><code id="scim-url">{{url}}</code>{{> copy target="scim-url"}}</dd>
  <dt>{{t "setup-token.token"}}</dt><dd class="copyable"><code id="scim-token">{{token}}</code>{{> copy target="scim-token"}}</dd>
</dl>
<p class="muted">{{t "setup-token.steps"}}</p>
<a class="button primary" href="{{back}}">{{t "setup-token.saved"}}</a>
`,
};

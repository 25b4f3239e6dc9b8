export const standAloneTemplates = {
  'pages/home': `<p>{{t "home.lead"}}</p>
<form class="stack" method="get" action="/">
  <label for="organization">{{t "home.organization"}}</label>
  <input id="organization" name="organization" value="{{typed}}" maxlength="100" autocapitalize="none" spellcheck="false" required>
  <button>{{t "action.account"}}</button>
</form>
`,

  'pages/enroll': `<div id="request" class="stack" hidden>
  <p>{{t "enroll.lead"}}</p>
  <p id="warning" class="notice" hidden>{{t "enroll.warning"}}</p>
  <button id="create" class="primary">{{t "action.add_passkey"}}</button>
</div>
{{> ending}}
<script type="module" src="/assets/enroll/main.js"></script>
`,

  'pages/approve': `<form id="request" class="stack" hidden>
  <figure id="context" hidden>
    <figcaption class="muted">{{t "approve.context"}}</figcaption>
    <blockquote id="context-text"></blockquote>
  </figure>
  <dl id="requester" hidden>
    <dt>{{t "approve.asked_by"}}</dt><dd id="device"></dd>
    <dt>{{t "approve.network"}}</dt><dd id="network"></dd>
  </dl>
  <p class="muted">{{t "approve.warning"}}</p>
  <div id="code-field" class="stack" hidden>
    <label id="code-label" for="code"></label>
    <input id="code" class="code" inputmode="numeric" autocomplete="off">
  </div>
  <button id="approve" class="primary">{{t "approve.approve"}}</button>
  <button id="deny" type="button">{{t "approve.deny"}}</button>
</form>
{{> ending}}
<script type="module" src="/assets/approve/main.js"></script>
`,

  // The last screen of those two pages, and the phrases that their scripts fill it with.
  'partials/ending': `<noscript><p>{{t "device-page.no_script"}}</p></noscript>
<div id="ending" class="stack" data-phrases="{{phrases}}" hidden>
  <p id="ending-text" role="status"></p>
  <button id="retry" type="button" class="primary" hidden>{{t "action.retry"}}</button>
  <a id="onward" class="button" href="{{next.url}}">{{t next.label application=next.application}}</a>
</div>
`,

  'pages/onboarded': `<p>{{t "onboarded.lead" organization=organizationName}}</p>
<p class="muted">{{t "onboarded.secret"}}</p>
<a class="button" href="{{consoleUrl}}">{{t "onboarding.console"}}</a>
{{#if returnUrl}}<a class="button primary" href="{{returnUrl}}">{{t "action.continue"}}</a>{{/if}}
`,
};

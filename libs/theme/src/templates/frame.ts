export const frameTemplates = {
  'layouts/main': `<!doctype html>
<html lang="{{locale}}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>{{title}} · {{brand.name}}</title>
  <link rel="icon" href="{{#if brand.faviconUrl}}{{brand.faviconUrl}}{{else}}data:,{{/if}}">
  <link rel="stylesheet" href="/assets/login/style.css">
  {{#if brand.styleSheetUrl}}<link rel="stylesheet" href="{{brand.styleSheetUrl}}">{{/if}}
  <script type="module" src="/assets/login/main.js"></script>
</head>
<body class="page-{{page}}">
  {{> header}}
  <main class="card">
    <h1>{{title}}</h1>
    {{> flash}}
    {{{body}}}
  </main>
</body>
</html>
`,

  'partials/header': `<header>
  {{#if brand.logoUrl}}<img class="logo" src="{{brand.logoUrl}}" alt="{{brand.name}}">{{else}}<p class="brand">{{brand.name}}</p>{{/if}}
</header>
`,

  'partials/flash': `<p id="problem" class="notice problem" role="alert">{{#if problem}}{{t problem}}{{/if}}{{#if retryIn}} {{t "problem.retry_in" time=retryIn}}{{/if}}</p>
{{#if notice}}<p class="notice" role="status">{{t notice}}</p>{{/if}}
{{#if linking}}<p class="notice" role="status">{{t "login.linking" name=linking}}</p>{{/if}}
`,

  'partials/csrf': `<input type="hidden" name="csrf" value="{{@root.csrf}}">`,

  'partials/copy': `<button type="button" class="link" data-copy="{{target}}" data-copied="{{t "action.copied"}}" aria-live="polite" hidden>{{t "action.copy"}}</button>`,
  // What the script may have to say, since it has no words of its own.
  'partials/passkey-words': `<template id="words" data-failed="{{t "problem.passkey_failed"}}" data-unknown="{{t "problem.passkey_unknown"}}" data-unverified="{{t "problem.passkey_unverified"}}" data-not-allowed="{{t "problem.passkey_not_allowed"}}" data-too-many="{{t "message.too_many"}}" data-expired="{{t "problem.qr_expired"}}" data-sso-required="{{t "message.sso_required"}}" data-unavailable="{{t "message.unavailable"}}" data-scanned="{{t "login.qr_scanned"}}" data-elsewhere="{{t "problem.passkey_elsewhere" rpId=rpId origin=origin}}"></template>`,

  'partials/new-password': `<label for="password">{{t "field.new_password"}}</label>
<input id="password" name="password" type="password" autocomplete="new-password" minlength="8" required aria-describedby="password-rule">
<p id="password-rule" class="muted">{{t "field.password_rule"}}</p>
`,

  'pages/message': `<p>{{t text}}</p>
{{#if contactEmail}}<p><a href="mailto:{{contactEmail}}">{{contactEmail}}</a></p>{{/if}}
{{#if refusal}}<p dir="auto">{{refusal}}</p>{{/if}}
{{#if detail}}<p class="muted"><code lang="en">{{detail}}</code></p>{{/if}}
{{#if next}}<a class="button" href="{{next.url}}">{{t next.label}}</a>{{/if}}
{{#if other}}<p class="links footer"><a href="{{other.url}}">{{t other.label}}</a></p>{{/if}}
`,
};

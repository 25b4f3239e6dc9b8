export const pagePolicy =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

/** Nothing that a request holds is ever written into it. */
const page = (content: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pretend provider</title>
<link rel="icon" href="data:,">
<style>
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  main { max-width: 22rem; margin: 12vh auto; padding: 0 1rem; }
  form { display: grid; gap: 0.5rem; margin-block: 1.5rem; }
  input, button { font: inherit; padding: 0.5rem; }
</style>
<main><h1>Pretend provider</h1>${content}</main>
</html>`;

const choices = ['first@example.com', 'second@example.com']
  .map((email) => `<button name="email" value="${email}">${email}</button>`)
  .join('');

export const signInPage = (problem?: string): string =>
  page(`
  <p>This stands in for Google or a company's login during development. Pick an address or type any.</p>
  <form method="post">${choices}</form>
  <form method="post">
    <label for="email">Another address</label>
    <input id="email" name="email" inputmode="email" autocapitalize="none" spellcheck="false" required>
    ${problem ? `<p role="alert">${problem}</p>` : ''}
    <button>Continue</button>
    <button name="cancel" formnovalidate>Cancel</button>
  </form>`);

export const expiredPage = page(
  '<p>This sign-in has ended or is not valid. Begin again at the login page.</p>',
);

// If the next page never comes, as when it opens an app, the forms work again after this.
const patienceMs = 10_000;

/** Keeps a double click, a reload and the back button from doing anything twice. The server sees to it without scripts. */
export function guardAgainstRepeats(): void {
  let sentAt = -Infinity;

  addEventListener(
    'click',
    (event) => {
      if (event.detail < 2 || !(event.target as Element).closest('a, button, summary')) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );

  addEventListener('submit', (event) => {
    if (event.defaultPrevented) return;
    if (performance.now() < sentAt + patienceMs) event.preventDefault();
    else sentAt = performance.now();
  });

  // The back button can bring a page back as it was. Sending its form again is then meant, and is no double click.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    sentAt = -Infinity;
    for (const field of document.querySelectorAll<HTMLInputElement>('[name=csrf]')) field.value += '~';
  });

  // A page that refuses a form is that form's answer. A reload must not spend another guess.
  if (document.getElementById('problem')?.textContent) history.replaceState(null, '', location.href);
}

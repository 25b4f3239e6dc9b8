// Spelt out for each theme, since Safari 16 has passkeys and no light-dark().
const colours = (theme: 'light' | 'dark'): string => `color-scheme: ${theme};
  --_card: var(--mellon-background, ${{ light: '#fff', dark: '#181e21' }[theme]});
  --_text: var(--mellon-text, ${{ light: '#1b2326', dark: '#e8ecec' }[theme]});
  --_muted: var(--mellon-muted, ${{ light: '#566267', dark: '#9ba8ad' }[theme]});
  --_line: var(--mellon-border, ${{ light: '#d5d3ca', dark: '#39444a' }[theme]});
  --_accent: var(--mellon-accent, ${{ light: '#0d6b5f', dark: '#5fd0bd' }[theme]});
  --_on-accent: var(--mellon-on-accent, ${{ light: '#fff', dark: '#06201c' }[theme]});
  --_danger: var(--mellon-danger, ${{ light: '#a82a20', dark: '#ff9c92' }[theme]});
`;

const rules = `
:host { ${colours('light')} font: 16px/1.45 var(--mellon-font, system-ui, -apple-system, 'Segoe UI', sans-serif);
  --_radius: var(--mellon-radius, 10px); }
:host([theme=dark]) { ${colours('dark')} }
@media (prefers-color-scheme: dark) { :host([theme=auto]) { ${colours('dark')} } }
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; margin: 0; }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: 2px; }
[tabindex='-1']:not(button) { outline: 0; }
.icon { flex: none; width: 20px; height: 20px; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
button, input, a.primary { min-height: 46px; padding: 8px 16px; border: 1px solid var(--_line); border-radius: var(--_radius); background: none; color: inherit; font: inherit; }
button, a.primary { display: inline-flex; gap: 10px; align-items: center; justify-content: center; font-weight: 600; text-decoration: none; cursor: pointer; }
bdi { min-width: 0; overflow-wrap: anywhere; }
button:hover { border-color: var(--_accent); }
button.primary, a.primary { border-color: transparent; background: var(--_accent); color: var(--_on-accent); }
.primary:hover { filter: brightness(1.08); }
.pill { border-radius: 999px; padding-inline: 22px; }
[aria-busy=true] .primary, .primary[aria-busy=true] { opacity: .75; cursor: progress; }
.quiet { justify-self: center; min-height: 0; padding: 4px 8px; border: 0; color: var(--_accent); font-size: 14px; font-weight: 500; text-decoration: none; }
.quiet:hover { text-decoration: underline; }
dialog { width: min(400px, 100vw - 32px); max-width: none; margin: auto; padding: 0; border: 1px solid var(--_line); border-radius: calc(var(--_radius) * 1.6); background: var(--_card); color: var(--_text); text-align: start; }
dialog:modal { box-shadow: 0 24px 64px #0004; }
dialog:not(:modal) { position: relative; width: min(400px, 100%); margin: 0; }
dialog::backdrop { background: var(--mellon-backdrop, #0b1114a0); }
.card, .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.card { gap: 18px; padding: 24px; }
header { display: grid; gap: 6px; }
h2 { padding-inline-end: 32px; font-size: 20px; line-height: 1.3; overflow-wrap: anywhere; }
p { color: var(--_muted); font-size: 14px; overflow-wrap: anywhere; }
.close { position: absolute; inset-block-start: 18px; inset-inline-end: 16px; min-height: 0; padding: 8px; border: 0; color: var(--_muted); }
[role=tablist] { display: grid; grid-template-columns: 1fr 1fr; margin-bottom: 6px; border-bottom: 1px solid var(--_line); }
[role=tab] { min-height: 40px; margin-bottom: -1px; padding-inline: 4px; border-width: 0 0 2px; border-color: transparent; border-radius: 0; color: var(--_muted); }
[role=tab][aria-selected=true] { border-color: var(--_accent); color: inherit; }
label { display: grid; gap: 4px; font-size: 14px; font-weight: 600; }
input { min-width: 0; padding-inline: 12px; border-color: var(--_muted); font-size: 16px; font-weight: 400; }
.check { display: flex; gap: 10px; align-items: center; min-height: 32px; font-weight: 400; }
.check input { flex: none; width: 20px; height: 20px; min-height: 0; padding: 0; accent-color: var(--_accent); }
.aside { color: var(--_accent); }
.problem { padding: 10px 12px; border-radius: var(--_radius); background: color-mix(in srgb, var(--_danger) 10%, transparent); color: var(--_danger); }
.problem:empty { position: absolute; padding: 0; }
.centred { justify-items: center; text-align: center; }
.qr { width: 232px; height: 232px; border-radius: var(--_radius); background: #fff; fill: #000; shape-rendering: crispEdges; }
div.qr { background: color-mix(in srgb, var(--_muted) 14%, transparent); }
.number { display: block; color: var(--_text); font-size: 28px; letter-spacing: 4px; }
.done .icon { width: 48px; height: 48px; color: var(--_accent); }
`;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet needs no `unsafe-inline`. */
export function styles(): CSSStyleSheet {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(rules);
  return sheet;
}

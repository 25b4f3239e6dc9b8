type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | boolean | null | undefined | ((event: Event) => void)>;

/** Builds an element. No markup is ever parsed, so text stays text and Trusted Types have nothing to refuse. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (typeof value === 'string' || value) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function drawing(size: number, path: string, attributes: Record<string, string>): SVGElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  for (const [name, value] of Object.entries({ viewBox: `0 0 ${size} ${size}`, ...attributes }))
    svg.setAttribute(name, value);
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', path);
  return svg;
}

const icons = {
  passkey:
    'M9 11a4 4 0 1 0 0-8 4 4 0 0 0 0 8ZM2 21v-1a6 6 0 0 1 6-6h3M18 15a3 3 0 1 0 0-6 3 3 0 0 0 0 6Zm0 0v6m0-2.5h2.5',
  qr: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM20 14v.01M14 20v.01M18 18h2v2h-2z',
  email: 'M3 5h18v14H3zM3 6l9 7 9-7',
  close: 'M6 6l12 12M18 6 6 18',
  done: 'm5 13 4 4L19 7',
};

export function icon(name: keyof typeof icons): SVGElement {
  return drawing(24, icons[name], { class: 'icon', 'aria-hidden': 'true' });
}

import { languagesIn } from '@mellon/contracts';
import { acceptsHtml, retryUrlOf } from '@mellon/service';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { pagePolicy } from './static-files.js';

// These pages must work while `identity`, which has the theme, is away or is being spared a flood.
const en = {
  retry: 'Try again',
  home: 'Go to the start page',
  root: ['Sign-in', 'To sign in, open the application that you want to use.'],
  notFound: ['There is no such page', 'Check the address, or go back to the application.'],
  tooLarge: ['That was too much to send', 'Go back, shorten what you entered, and send it again.'],
  tooMany: ['Too many requests', 'Wait a while, then try again.'],
  refused: [
    'That did not work',
    'The address or the form is not valid. Go back to the application and try again.',
  ],
  unavailable: ['Please try again', 'Something is wrong on our side. Try again in a moment.'],
};

const es: typeof en = {
  retry: 'Intentarlo de nuevo',
  home: 'Ir a la página de inicio',
  root: ['Inicio de sesión', 'Para iniciar sesión, abre la aplicación que quieres usar.'],
  notFound: ['Esta página no existe', 'Comprueba la dirección o vuelve a la aplicación.'],
  tooLarge: ['Has enviado demasiados datos', 'Vuelve atrás, acorta lo que escribiste y envíalo de nuevo.'],
  tooMany: ['Demasiadas solicitudes', 'Espera un rato e inténtalo de nuevo.'],
  refused: [
    'No ha funcionado',
    'La dirección o el formulario no son válidos. Vuelve a la aplicación e inténtalo de nuevo.',
  ],
  unavailable: ['Inténtalo de nuevo', 'Algo falla por nuestra parte. Inténtalo de nuevo en un momento.'],
};

type PlainPage = Exclude<keyof typeof en, 'retry' | 'home'>;

// Some HTTP libraries ask for HTML unless they are told otherwise, so what programs call always answers in JSON.
const forPrograms =
  /^\/+((v1|api|oauth|\.well-known)\/|[^/?]+\/+(token|me|request|jwks|api|\.well-known)([/?]|$))/;

export const wantsPage = ({ headers, url }: FastifyRequest): boolean =>
  acceptsHtml(headers) && !forPrograms.test(url);

export function pageForStatus(status: number): PlainPage {
  const named: Partial<Record<number, PlainPage>> = { 404: 'notFound', 413: 'tooLarge', 429: 'tooMany' };
  return named[status] ?? (status < 500 ? 'refused' : 'unavailable');
}

function wayOnward(page: PlainPage, words: typeof en, request: FastifyRequest): string {
  if (page === 'root') return '';
  if (page === 'notFound' || page === 'refused') return `<a class="button" href="/">${words.home}</a>`;
  const link = `<a id="retry" class="button" href="${retryUrlOf(request)}">${words.retry}</a>`;
  return request.method === 'GET'
    ? `${link}<script type="module" src="/assets/retry/main.js"></script>`
    : link;
}

/** A page with no branding, in English or Spanish. */
export function sendPlainPage(page: PlainPage, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const languages = languagesIn(request.headers['accept-language']).map(
    (tag) => tag.toLowerCase().split('-')[0],
  );
  const isSpanish = languages.find((language) => language === 'en' || language === 'es') === 'es';
  const words = isSpanish ? es : en;
  const [title = '', text = ''] = words[page];
  return reply.header('content-security-policy', pagePolicy).type('text/html; charset=utf-8')
    .send(`<!doctype html>
<html lang="${isSpanish ? 'es' : 'en'}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${title}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/assets/login/style.css">
</head>
<body class="page-plain">
  <main class="card"><h1>${title}</h1><p>${text}</p>${wayOnward(page, words, request)}</main>
</body>
</html>
`);
}

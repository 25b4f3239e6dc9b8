import type { connections as english } from '../en/connections.js';

export const connections: typeof english = {
  'login.provider': 'Continuar con {name}',
  'login.linking':
    'Ya hay una cuenta con la dirección que indicó {name}. Inicia sesión en ella una vez y {name} quedará vinculado. Si no eres tú quien acaba de venir de {name}, cancela.',
  'welcome.title': 'Crea tu cuenta',
  'problem.upstream_unavailable':
    'Ese proveedor no responde. Inténtalo de nuevo en un momento o inicia sesión de otra forma.',
  'problem.upstream_refused':
    'El inicio de sesión con ese proveedor no funcionó. Inténtalo de nuevo o entra de otra forma.',
  'problem.upstream_not_admitted':
    'Esa cuenta es de una organización que no puede entrar aquí. Elige tu cuenta del trabajo.',
  'problem.upstream_lapsed': 'Esa visita al proveedor tardó demasiado o ya se usó. Inténtalo de nuevo.',
  'problem.upstream_no_account':
    'Ninguna cuenta de aquí está vinculada a esa. Entra de otra forma y vincúlala en la página de tu cuenta, o consulta a un administrador.',
  'problem.upstream_domain':
    'Una cuenta nueva necesita una dirección confirmada de un dominio admitido, y el proveedor no dio ninguna.',
  'problem.upstream_barred': 'Esta cuenta no puede iniciar sesión ahora. Consulta a un administrador.',
  'problem.upstream_sso_required':
    'Esta cuenta solo puede entrar con el proveedor de tu organización. Usa su botón o escribe tu dirección del trabajo.',
  'message.sso_required.title': 'Usa el acceso de tu organización',
  'message.sso_required':
    'Esta cuenta solo puede entrar con el proveedor de tu organización. Usa su botón o escribe tu dirección del trabajo.',
  'problem.upstream_taken':
    'Esa cuenta está vinculada aquí a otra persona, o ya vinculaste otra del mismo proveedor.',
  'message.not_linked.title': 'Has iniciado sesión, pero no se vinculó nada',
  'message.not_linked':
    'Para vincular hay que entrar en la cuenta con esa dirección, en este dispositivo y con una llave de acceso si la tiene. También puedes vincular un proveedor en la página de tu cuenta.',
  'account.identities': 'Cuentas vinculadas',
  'account.link': 'Vincular {name}',
  'account.unlink': 'Desvincular',
  'mail.identity_linked.subject': 'Se vinculó un proveedor a tu cuenta de {organization}',
  'mail.identity_linked.lead':
    'Una cuenta de otro proveedor ya puede entrar en tu cuenta de {organization}. La página de tu cuenta muestra cuál.',
  'mail.identity_linked.advice':
    'Si no la vinculaste tú, desvincúlala y avisa a {organization} de inmediato.',
  'mail.identity_unlinked.subject': 'Se desvinculó un proveedor de tu cuenta de {organization}',
  'mail.identity_unlinked.lead':
    'Una cuenta de otro proveedor ya no puede entrar en tu cuenta de {organization}.',
  'mail.identity_unlinked.advice': 'Si no lo esperabas, avisa a {organization} de inmediato.',
  'message.upstream_expired.title': 'Este inicio de sesión ha caducado',
  'message.upstream_expired':
    'Ya se usó, tardó demasiado o empezó en otro navegador. Vuelve a la aplicación e inicia sesión de nuevo.',
  'message.connection_test_passed.title': 'La conexión funciona',
  'message.connection_test_passed':
    'Puedes cerrar esta página. La consola o el terminal muestra lo que envió el proveedor.',
  'message.connection_test_failed.title': 'La prueba ha fallado',
  'message.connection_test_failed':
    'Puedes cerrar esta página. La consola o el terminal muestra qué paso falló y por qué.',
};

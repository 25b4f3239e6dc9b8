import type { connections as english } from '../en/connections.js';

export const connections: typeof english = {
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

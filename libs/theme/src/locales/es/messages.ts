import type { messages as english } from '../en/messages.js';

export const messages: typeof english = {
  'message.link_sent.title': 'Revisa tu correo',
  'message.link_sent':
    'Si ese correo tiene una cuenta aquí, recibirás un enlace de acceso. Ábrelo en este navegador.',
  'message.reset_sent.title': 'Revisa tu correo',
  'message.reset_sent':
    'Si ese correo tiene una cuenta aquí, recibirás un enlace para elegir una nueva contraseña.',
  'message.password_saved.title': 'Contraseña guardada',
  'message.password_saved': 'Ya puedes usarla para entrar. Se cerró la sesión en todos los dispositivos.',
  'message.reset_refused.title': 'Un enlace no puede restablecer esta contraseña',
  'message.reset_refused':
    'Tu organización pide dos pasos y tu correo ya es uno de ellos, así que no puede sustituir también a tu contraseña. Pide una nueva a quien administra tu organización.',
  'message.invitation_accepted.title': 'Todo listo',
  'message.invitation_accepted': 'Ya puedes iniciar sesión.',
  'message.link_dead.title': 'Este enlace ya no funciona',
  'message.link_dead': 'Ha caducado o ya se usó. Pide uno nuevo.',
  'message.expired.title': 'No se puede continuar aquí',
  'message.expired':
    'El inicio de sesión ha caducado o empezó en otro navegador. Vuelve a la aplicación y empieza de nuevo.',
  'message.device_connected.title': 'Dispositivo conectado',
  'message.device_connected': 'Ya puedes cerrar esta página.',
  'message.signed_out.title': 'Has cerrado la sesión',
  'message.signed_out': 'Ya puedes cerrar esta página.',
  'message.still_signed_in.title': 'Tu sesión sigue abierta',
  'message.still_signed_in': 'Ya puedes cerrar esta página.',
  'message.refused.title': 'No ha funcionado',
  'message.refused':
    'Vuelve a la aplicación e inténtalo de nuevo. Si se repite, muestra esto a su equipo de soporte:',
  'message.unavailable.title': 'Inténtalo de nuevo',
  'message.unavailable': 'Algo falla por nuestra parte. Vuelve a cargar la página en un momento.',
  'message.too_many.title': 'Demasiadas solicitudes',
  'message.too_many': 'Espera un rato y vuelve a cargar esta página.',
  'problem.wrong_password':
    'El correo o la contraseña no son correctos, o hubo demasiados intentos. Las llaves de acceso siempre funcionan.',
  'problem.address': 'Escribe tu correo electrónico.',
  'problem.wrong_code': 'El código no es correcto o ha caducado.',
  'problem.too_many': 'Hubo demasiados intentos. Espera un rato o entra con una llave de acceso.',
  'problem.proof_of_work': 'La comprobación de seguridad no terminó. Vuelve a escribir tu contraseña.',
  'problem.password_length': 'La contraseña debe tener entre 8 y 128 caracteres.',
  'problem.password_common': 'Esa contraseña es muy fácil de adivinar. Elige otra.',
  'problem.last_way_in': 'Es tu última forma de iniciar sesión. Añade otra antes.',
  'problem.unsaved':
    'Tu cambio no se guardó, porque antes tenías que volver a iniciar sesión. Vuelve a hacerlo ahora.',
  'problem.passkey_name_taken': 'Ya tienes una llave de acceso con ese nombre.',
  'problem.validation_error': 'No se puede guardar así.',
  'problem.forbidden': 'Tu organización no permite ese cambio aquí.',
  'problem.device_code': 'El código no es correcto, ya se usó o ha caducado.',
  'problem.device_cancelled': 'El dispositivo no se conectó.',
  'problem.passkey_failed': 'No ha funcionado. Inténtalo de nuevo o elige otra forma.',
  'problem.passkey_unknown': 'Esa llave de acceso no tiene cuenta aquí.',
  'problem.passkey_unverified': 'Usa una llave de acceso que pida tu cara, huella o PIN.',
  'problem.passkey_elsewhere':
    'Las llaves de acceso de {rpId} no funcionan en esta página. Su desarrollador debe servirla bajo {rpId} o incluir {origin} en https://{rpId}/.well-known/webauthn.',
  'problem.qr_expired': 'El código QR ha caducado. Inténtalo de nuevo.',
};

import type { messages as english } from '../en/messages.js';

export const messages: typeof english = {
  'message.link_sent.title': 'Revisa tu correo',
  'message.link_sent':
    'Si {email} tiene una cuenta aquí, van en camino un código y un enlace. Escribe el código abajo o abre el enlace en este navegador.',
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
  'message.hook_failed.title': 'Inténtalo de nuevo',
  'message.hook_failed':
    'La aplicación no respondió cuando le preguntamos por tu acceso. Inténtalo de nuevo en un momento.',
  'message.unavailable.title': 'Inténtalo de nuevo',
  'message.unavailable': 'Algo falla por nuestra parte. Vuelve a cargar la página en un momento.',
  'message.too_many.title': 'Demasiadas solicitudes',
  'message.too_many': 'Espera un rato y vuelve a cargar esta página.',
  'message.link_elsewhere.title': 'Escribe el código donde empezaste',
  'message.link_elsewhere':
    'Este enlace solo funciona en el navegador que lo pidió. El mismo correo trae un código de 6 dígitos: escríbelo allí. Si ya cerraste esa página, empieza de nuevo.',
  'message.login_over.title': 'Este inicio de sesión ya terminó',
  'message.login_over':
    'Se completó o caducó. Si no tienes la sesión iniciada en la aplicación, empieza de nuevo allí.',
  'message.sign_up_closed.title': 'No puedes registrarte aquí',
  'message.sign_up_closed':
    'Las cuentas de esta aplicación las crean sus administradores. Pídeles una invitación, o inicia sesión si ya tienes cuenta.',
  'message.recovery_needs_second_factor.title': 'Usa tu segundo paso',
  'message.recovery_needs_second_factor':
    'Tu cuenta tiene un segundo paso, que un código por correo no puede sustituir. Inicia sesión de otra forma, con ese paso o un código de recuperación, y podrás crear una llave de acceso. Si no puedes, consulta a un administrador.',
  'message.recovery_needs_administrator.title': 'Pide un enlace de recuperación',
  'message.recovery_needs_administrator':
    'Aquí un código por correo no puede sustituir una llave de acceso. Un administrador puede comprobar que eres tú y darte un enlace para crear una nueva.',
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
  'problem.held_back': 'No se envió ningún correo, porque se han pedido demasiados.',
  'problem.retry_in': 'Puedes volver a pedirlo {time}.',
  'problem.names': 'Escribe tu nombre y tus apellidos, como texto normal de hasta 100 caracteres cada uno.',
  'problem.email_domain_not_allowed': 'Aquí no se pueden usar direcciones de ese dominio. Usa otra.',
  'problem.terms_not_accepted': 'Acepta las condiciones para crear una cuenta.',
  'problem.wrong_own_password': 'La contraseña es incorrecta o hubo demasiados intentos.',
  'problem.passkey_not_allowed':
    'Aquí no se acepta ese tipo de llave de acceso. Usa otro dispositivo o llave de seguridad.',
  'problem.sign_up_lapsed':
    'No se creó ninguna cuenta, porque este registro caducó o cambiaron sus reglas. Vuelve a enviar el formulario.',
};

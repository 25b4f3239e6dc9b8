import type { account as english } from '../en/account.js';

export const account: typeof english = {
  'invitation.title': 'Te damos la bienvenida',
  'invitation.lead': 'Elige cómo iniciarás sesión en {organization} con {email}.',
  'invitation.mail_only': 'Prefiero recibir un enlace cada vez',
  'account.title': 'Tu cuenta',
  'account.stale':
    'Para cambiar cómo inicias sesión, confirma tu identidad, con una llave de acceso si tienes una.',
  'account.confirm': 'Confirmar',
  'account.profile': 'Perfil',
  'account.passkeys': 'Llaves de acceso',
  'account.passkey_name': 'Nombre de la llave de acceso',
  'account.last_used': 'Último uso: {time}',
  'account.no_passkeys': 'Aún no tienes ninguna.',
  'account.remove_password': 'Quitar mi contraseña',
  'account.factor': 'Segundo paso',
  'account.factor_none':
    'Desactivado. Una llave de acceso no lo necesita; una contraseña es más segura con él.',
  'account.factor_totp': 'Con aplicación de autenticación. Códigos de recuperación restantes: {count}.',
  'account.factor_email': 'Por correo. Códigos de recuperación restantes: {count}.',
  'account.use_totp': 'Configurar una aplicación de autenticación',
  'account.use_email': 'Usar códigos por correo',
  'account.new_codes': 'Obtener nuevos códigos de recuperación',
  'account.remove_factor': 'Desactivar el segundo paso',
  'account.sessions': 'Dónde tienes sesión',
  'account.impersonation': 'Personal de soporte, que actúa en tu nombre',
  'account.this_session': 'Este navegador',
  'account.saved': 'Guardado.',
  'remove-passkey.title': '¿Quitar tu última llave de acceso?',
  'remove-passkey.lead':
    'Sin ella solo podrás entrar con contraseña o por correo, y no donde se exija una llave de acceso.',
  'remove-passkey.keep': 'Conservarla',
  'remove-passkey.remove': 'Quitarla',
  'account.consents': 'Aplicaciones que has autorizado',
  'account.consents_lead':
    'Si le retiras el acceso, la aplicación pierde tu sesión y tendrá que pedírtelo de nuevo.',
  'account.consent_given': 'Autorizada: {time}',
  'account.withdraw': 'Retirar el acceso',
  'mail.sign_in_invitation.subject': 'Tienes una invitación a {application}',
  'mail.sign_in_invitation.lead':
    '{organization} te ha invitado a {application}. Ya tienes una cuenta, así que inicia sesión como siempre.',
  'mail.sign_in_invitation.action': 'Iniciar sesión',
  'mail.sign_in_invitation.advice':
    'El enlace no inicia sesión por sí solo. Si no lo esperabas, puedes ignorar este correo.',
  'account.email': 'Correo electrónico',
  'account.email_verified': 'Tu dirección es {email}.',
  'account.email_unverified': '{email} aún no está verificada, así que no te sirve para recuperar el acceso.',
  'account.no_email': 'Añade una dirección para poder recuperar el acceso si pierdes tu llave de acceso.',
  'account.new_email': 'Nueva dirección',
  'account.send_code': 'Enviar un código',
  'account.send_new_code': 'Enviar otro código',
  'account.email_pending': 'Escribe el código que enviamos a {email}. Hasta entonces no cambia nada.',
  'account.confirm_email': 'Confirmar la dirección',
  'problem.email_invalid': 'Escribe una dirección de correo, como ana@example.com.',
  'problem.email_unchanged': 'Esa ya es tu dirección.',
  'problem.email_refused': 'Aquí no se admiten direcciones de ese dominio. Escribe otra.',
  'problem.email_taken':
    'Esa dirección pertenece a otra cuenta. Inicia sesión en ella o escribe otra dirección.',
  'undo-email.title': '¿Deshacer el cambio de dirección?',
  'undo-email.lead':
    'Tu dirección volverá a ser {email} y se cerrará la sesión en todos los dispositivos. Se quitarán las llaves de acceso, la contraseña y las cuentas vinculadas añadidas desde el cambio, y también el segundo paso si antes no tenías ninguno.',
  'undo-email.start_over':
    'Quitar también mis llaves de acceso, mi contraseña y mis cuentas vinculadas anteriores',
  'undo-email.start_over_why':
    'Si el cambio lo hizo otra persona, puede que entrara con una de ellas. Después crearás una llave de acceso nueva.',
  'undo-email.undo': 'Deshacer el cambio',
  'undo-email.keep': 'Conservar la nueva dirección',
  'email-undone.title': 'El cambio se ha deshecho',
  'email-undone.restored': 'Tu dirección vuelve a ser {email}.',
  'email-undone.taken':
    'Se quitó la nueva dirección. Ahora {email} pertenece a otra cuenta, así que la tuya no tendrá dirección hasta que añadas una.',
  'email-undone.signed_out':
    'Se cerró la sesión en todos los dispositivos, y las formas de entrar añadidas desde el cambio ya no funcionan.',
  'email-undone.help':
    'Cuando entres, revisa tus llaves de acceso y cambia tu contraseña si tienes una. Si no puedes entrar, pide ayuda a {organization}.',
  'email-undone.barred':
    'Se cerró la sesión en todos los dispositivos y nadie podrá entrar en esta cuenta hasta que {organization} compruebe que es tuya. Pídeles que te devuelvan el acceso.',
  'message.undo_dead.title': 'Este enlace ya no funciona',
  'message.undo_dead': 'Ha caducado o ya se usó. Si no puedes iniciar sesión, pide ayuda cuanto antes.',
  'mail.email_verification.subject': 'Confirma tu dirección para {application}',
  'mail.email_verification.lead':
    'Escribe este código para que esta sea la dirección de tu cuenta de {application}.',
  'mail.email_verification.advice':
    'Sirve una vez, durante 10 minutos. No se lo digas a nadie. Si no lo pediste, puedes ignorar este correo.',
  'mail.email_changed.subject': 'Se cambió la dirección de tu cuenta de {application}',
  'mail.email_changed.lead':
    'Tu cuenta de {application} tiene ahora la dirección de abajo. Si no la cambiaste tú, abre el enlace para recuperar tu cuenta.',
  'mail.email_changed.action': 'Deshacer el cambio',
  'mail.email_changed.advice':
    'El enlace sirve durante una semana, así que no se lo pases a nadie. Si hiciste tú el cambio, no tienes que hacer nada.',
  'mail.email_change_undone.subject': 'Esta dirección se quitó de tu cuenta de {application}',
  'mail.email_change_undone.lead':
    'El cambio a esta dirección se deshizo desde el buzón anterior y se cerró la sesión en todos los dispositivos.',
  'mail.email_change_undone.action': 'Iniciar sesión',
  'mail.email_change_undone.advice':
    'Si no fuiste tú, otra persona lee ese buzón. Avisa a {organization} de inmediato.',
};

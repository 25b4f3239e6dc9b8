import type { mail as english } from '../en/mail.js';

export const mail: typeof english = {
  'mail.sign_in_code.subject': 'Tu código de acceso a {application}',
  'mail.sign_in_code.lead': 'Escribe este código para iniciar sesión en {application}.',
  'mail.sign_in_code.advice':
    'Sirve una vez, durante 10 minutos. No se lo digas a nadie. Si no lo pediste, ignora este correo.',
  'mail.recovery_code.subject': 'Tu código de recuperación de {application}',
  'mail.recovery_code.lead':
    'Escribe este código para recuperar tu cuenta de {application} con una nueva llave de acceso. Las anteriores dejarán de funcionar.',
  'mail.recovery_code.advice':
    'Sirve una vez, durante 10 minutos. No se lo digas a nadie. Si no lo pediste, ignora este correo y nada cambiará.',
  'mail.second_factor_code.subject': 'Tu código de verificación de {application}',
  'mail.second_factor_code.lead': 'Escribe este código para terminar de iniciar sesión en {application}.',
  'mail.second_factor_code.advice':
    'Sirve una vez, durante 10 minutos. No se lo digas a nadie. Si no eres tú, alguien conoce tu contraseña: cámbiala.',
  'mail.magic_link.subject': 'Inicia sesión en {application}',
  'mail.magic_link.lead':
    'Para iniciar sesión en {application}, escribe este código o abre el enlace en el navegador donde lo pediste.',
  'mail.magic_link.action': 'Iniciar sesión',
  'mail.magic_link.advice':
    'Sirven una sola vez y caducan pronto. No le digas el código a nadie. Si no lo pediste, puedes ignorar este correo.',
  'mail.password_reset.subject': 'Restablece tu contraseña de {organization}',
  'mail.password_reset.lead': 'Abre este enlace para elegir una nueva contraseña.',
  'mail.password_reset.action': 'Elegir contraseña',
  'mail.password_reset.advice':
    'Sirve una vez y caduca pronto. Si no lo pediste, ignora este correo y nada cambiará.',
  'mail.invitation.subject': 'Te han invitado a {organization}',
  'mail.invitation.lead':
    '{organization} ha creado una cuenta para ti. Abre este enlace para elegir cómo iniciar sesión.',
  'mail.invitation.action': 'Aceptar la invitación',
  'mail.invitation.advice':
    'El enlace es solo para ti y sirve una vez. Si no lo esperabas, ignora este correo.',
  'mail.passkey_added.subject': 'Se añadió una llave de acceso a tu cuenta de {application}',
  'mail.passkey_added.lead': 'Una nueva llave de acceso puede entrar en tu cuenta de {application}.',
  'mail.passkey_added.advice': 'Si no la añadiste tú, quítala y avisa a {organization} de inmediato.',
  'mail.account_recovered.subject': 'Se recuperó tu cuenta de {application}',
  'mail.account_recovered.lead':
    'Tu cuenta de {application} tiene una nueva llave de acceso. Las anteriores ya no funcionan y se cerró la sesión en todos los dispositivos.',
  'mail.account_recovered.advice': 'Si no fuiste tú, avisa a {organization} de inmediato.',
  'mail.password_changed.subject': 'Se cambió tu contraseña de {organization}',
  'mail.password_changed.lead':
    'Tu cuenta tiene una nueva contraseña y se cerró la sesión en los demás dispositivos.',
  'mail.password_changed.advice': 'Si no fuiste tú, avisa a {organization} de inmediato.',
  'mail.factor_changed.subject': 'Se cambió el segundo paso de tu acceso a {organization}',
  'mail.factor_changed.lead':
    'El segundo paso que protege tu cuenta se configuró, se sustituyó o se desactivó.',
  'mail.factor_changed.advice': 'Si no fuiste tú, avisa a {organization} de inmediato.',
  'mail.sign_up_code.subject': 'Tu código de registro para {application}',
  'mail.sign_up_code.lead': 'Escribe este código para crear tu cuenta de {application}.',
  'mail.sign_up_code.advice':
    'Vale durante 10 minutos. No se lo digas a nadie. Si no lo pediste, ignora este correo y no se creará ninguna cuenta.',
  'mail.account_exists.subject': 'Ya tienes una cuenta en {organization}',
  'mail.account_exists.lead':
    'Pediste registrarte en {application}, pero esta dirección ya tiene una cuenta. Escribe este código y te llevaremos a iniciar sesión.',
  'mail.account_exists.advice':
    'Vale durante 10 minutos. Si no lo pediste, ignora este correo. Tu cuenta no ha cambiado.',
};

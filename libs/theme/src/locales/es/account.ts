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
};

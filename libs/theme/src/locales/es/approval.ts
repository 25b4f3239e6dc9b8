import type { approval as english } from '../en/approval.js';

export const approval: typeof english = {
  'approval.title': '¿Aprobar esta solicitud?',
  'approval.lead': 'La envía:',
  'approval.message': 'Su mensaje',
  'approval.details': 'Lo que quiere hacer',
  'approval.scopes': 'Podrá',
  'approval.api': 'En este servicio',
  'approval.look_alikes':
    'Una palabra mezcla letras de distintos alfabetos, así que quizá no sea el nombre que parece.',
  'approval.warning': 'Apruébala solo si la esperabas y todo es correcto. Caduca en {minutes} min.',
  'approval.approve': 'Aprobar con llave de acceso',
  'approval.needs_passkeys':
    'Para aprobarla, abre este enlace en un navegador con llaves de acceso y JavaScript.',
  'approval.passkey_too_new':
    'Tu llave de acceso se añadió hace menos de un día, y no puede aprobar solicitudes hasta que pase ese día.',
  'approval.no_passkey': 'Tu cuenta no tiene ninguna llave de acceso que pueda aprobarla.',
  'message.approval_approved.title': 'Has aprobado la solicitud',
  'message.approval_approved': 'Puedes cerrar esta página.',
  'message.approval_denied.title': 'Has denegado la solicitud',
  'message.approval_denied': 'No se ha permitido nada. Puedes cerrar esta página.',
  'message.approval_expired.title': 'Esta solicitud ya no está abierta',
  'message.approval_expired':
    'Ya no se puede aprobar. Si no respondiste a tiempo y aún lo quieres, pide que se solicite de nuevo.',
  'mail.approval.subject': 'Una solicitud espera tu aprobación en {application}',
  'mail.approval.lead':
    'Una aplicación o un agente pide actuar en tu nombre en {application}. Abre este enlace para ver qué quiere, y para aprobarlo o denegarlo.',
  'mail.approval.action': 'Ver la solicitud',
  'mail.approval.advice':
    'Abrir el enlace no aprueba nada: para eso hace falta tu llave de acceso. La solicitud caduca en unos minutos. Si no la esperabas, deniégala o ignora este correo.',
};

import type { setup as english } from '../en/setup.js';

export const setup: typeof english = {
  'setup.title': 'Configura el inicio de sesión único',
  'setup.lead':
    'Puedes volver a esta página hasta el {time}. Quien tenga su enlace puede cambiar estos ajustes, así que no lo compartas.',
  'setup.provider': '1. Conecta tu proveedor',
  'setup.choose': '¿Dónde inicia sesión tu personal?',
  'setup.provider.entra': 'Microsoft Entra',
  'setup.provider.okta': 'Okta',
  'setup.provider.google': 'Google Workspace',
  'setup.provider.keycloak': 'Keycloak',
  'setup.provider.saml': 'Otro proveedor SAML',
  'setup.provider.oidc': 'Un proveedor de OpenID Connect',
  'setup.steps.entra':
    'Crea una aplicación empresarial propia y elige SAML para su inicio de sesión único. Escribe los dos valores de abajo como su URL de respuesta y su identificador, y asigna a tu personal. Después danos la URL de metadatos de federación de la aplicación.',
  'setup.steps.okta':
    'Crea una integración de aplicación SAML 2.0, con los dos valores de abajo como su URL de inicio de sesión único y su URI de audiencia. Añade los atributos email, firstName y lastName, y uno llamado uid para user.id. Asigna a tu personal y danos la URL de metadatos de la pestaña Sign On.',
  'setup.steps.google':
    'Añade una aplicación SAML personalizada en la consola de administración, descarga sus metadatos y escribe los dos valores de abajo. Asigna la dirección principal a email, y los nombres a firstName y lastName. Activa la aplicación para tu personal y danos el archivo.',
  'setup.steps.keycloak':
    'Danos la dirección de tu realm seguida de /protocol/saml/descriptor. Después descarga aquí nuestros metadatos e impórtalos como cliente. Elige persistent como formato de NameID, desactiva su cifrado y añade mapeadores para email, firstName y lastName.',
  'setup.steps.saml':
    'Tu proveedor necesita una aplicación SAML 2.0 con los dos valores de abajo. Haz que envíe un NameID que no cambie nunca y los atributos email, firstName y lastName. Después danos sus metadatos.',
  'setup.steps.oidc':
    'Tu proveedor necesita una aplicación web con el URI de redirección de abajo y los ámbitos openid, email y profile. Después danos sus datos.',
  'setup.acs_url': 'URL de ACS',
  'setup.entity_id': 'ID de entidad',
  'setup.own_metadata': 'Descargar nuestros metadatos',
  'setup.metadata_url': 'URL de los metadatos',
  'setup.metadata_xml': 'XML de los metadatos',
  'setup.metadata_file': 'Archivo de metadatos',
  'setup.callback_url': 'URI de redirección',
  'setup.issuer': 'URL del emisor',
  'setup.client_id': 'ID de cliente',
  'setup.client_secret': 'Secreto de cliente',
  'setup.connected': 'Conectado con {provider}.',
  'setup.certificate': 'Un certificado caduca el {time}.',
  'setup.change': 'Ver o cambiar los datos',
  'setup.start_over': 'Elegir otro proveedor',
  'setup.domains': '2. Demuestra que el dominio es tuyo',
  'setup.domains_lead':
    'Solo aceptamos las direcciones de correo de tu proveedor en un dominio que hayas demostrado.',
  'setup.proved': '{domain} está demostrado.',
  'setup.publish': 'Publica este registro TXT para {domain}.',
  'setup.record_name': 'Nombre',
  'setup.record_value': 'Valor',
  'setup.prove': 'Comprobar el registro',
  'setup.drop': 'Quitar este dominio',
  'setup.domain': 'Dominio de tus direcciones',
  'setup.claim': 'Añadir el dominio',
  'setup.test': '3. Pruébalo y actívalo',
  'setup.test_later': 'Conecta primero tu proveedor.',
  'setup.test_lead':
    'Una prueba no crea ninguna cuenta. Nadie puede entrar así hasta que la prueba salga bien y lo actives.',
  'setup.run_test': 'Probar un inicio de sesión',
  'setup.test_failed': 'La prueba ha fallado.',
  'setup.test_passed': 'La prueba ha salido bien. Tu proveedor ha enviado esto:',
  'setup.subject': 'ID permanente',
  'setup.name': 'Nombre',
  'setup.no_address':
    'No ha enviado ninguna dirección de correo. Haz que envíe una con el nombre email y vuelve a probar.',
  'setup.outside_domains':
    'Esta dirección no está en un dominio que hayas demostrado, así que no contará como verificada.',
  'setup.tested': 'La última prueba correcta fue el {time}.',
  'setup.switch_on': 'Activarlo',
  'setup.is_on': 'El inicio de sesión único está activado.',
  'setup.is_off':
    'El inicio de sesión único se ha desactivado. Pide a quien te envió este enlace que lo active.',
  'setup.directory': '4. Sincroniza a tu personal (opcional)',
  'setup.directory_lead':
    'Con SCIM, tu proveedor añade aquí a las personas y cierra sus sesiones en cuanto las desactivas.',
  'setup.directory_sizes': '{name} está configurado. Personas: {users}. Grupos: {groups}.',
  'setup.scim_url': 'URL de SCIM',
  'setup.refused': 'Estas solicitudes se han rechazado hace poco:',
  'setup.lost_token': '¿Necesitas otro token?',
  'setup.rotation': 'El token que tiene ahora tu proveedor deja de funcionar al instante.',
  'setup.rotate': 'Cambiar el token',
  'setup.get_token': 'Obtener un token de SCIM',
  'setup-token.title': 'Tu token de SCIM',
  'setup-token.lead': 'Da ahora estos dos valores a tu proveedor. El token solo se muestra aquí.',
  'setup-token.token': 'Token',
  'setup-token.steps':
    'Van en el apartado de aprovisionamiento de la aplicación de tu proveedor. Entra los llama URL de inquilino y token secreto. En Okta, elige userName como identificador y HTTP Header como modo de autenticación.',
  'setup-token.saved': 'Ya lo he guardado',
  'problem.setup_refused': 'No ha funcionado y no se ha cambiado nada. Este es el motivo:',
  'problem.setup_not_proved':
    'Todavía no vemos el registro. Uno nuevo puede tardar unos minutos en aparecer.',
  'message.setup_link_dead.title': 'Este enlace ya no funciona',
  'message.setup_link_dead':
    'Ha caducado o se ha retirado. Lo que has configurado se conserva. Pide uno nuevo a quien te lo envió.',
  'company-trail.setup_link.created': 'Se creó un enlace para configurar el inicio de sesión único.',
  'company-trail.setup_link.revoked': 'Se retiró un enlace para configurar el inicio de sesión único.',
};

// In a query on `identity.clients c` and its application `a`. A dynamic client goes by its application's settings of the moment.

export const isUsable = `(c.status = 'active' and case c.registered_by
  when 'registration' then a.dynamic_registration_enabled when 'metadata_document' then a.client_metadata_documents_enabled
  else true end)`;

export const accessOfClient = `case c.registered_by when 'administrator' then c.access else a.dynamic_client_access end`;

export const resourcesOfClient = `case c.registered_by when 'administrator' then c.resources else a.dynamic_client_resources end`;

export { defineGateway, type GatewayOptions } from './gateway.js';
export { sendPage } from './http/static-files.js';
export { openApiDocument } from './openapi.js';

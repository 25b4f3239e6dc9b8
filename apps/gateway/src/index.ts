export { defineGateway, type GatewayOptions } from './gateway.js';
export { openApiDocument } from './openapi.js';

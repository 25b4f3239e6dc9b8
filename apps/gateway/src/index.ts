export { defineGateway, type GatewayOptions } from './gateway.js';
export { sendPage } from './http/static-files.js';

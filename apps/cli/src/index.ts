export { DataDirectory } from './dev/data-directory.js';
export { startEmbeddedDatabase } from './dev/embedded-database.js';
export { createProgram, main } from './main.js';
export { standalonePoolSize } from './run/adapters.js';
export { generateSecrets } from './run/secrets.js';
export { startServices, type Deployment } from './run/start-services.js';
export { initialize, layouts, rescue, schemas, verifyAll } from './run/databases.js';

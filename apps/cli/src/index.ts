export { DataDirectory } from './dev/data-directory.js';
export { startEmbeddedDatabase } from './dev/embedded-database.js';
export { createProgram, main } from './main.js';
export { generateSecrets } from './run/secrets.js';
export { startServices, type Deployment } from './run/start-services.js';
export { initialize, rescue, schemas, verifyAll } from './run/databases.js';

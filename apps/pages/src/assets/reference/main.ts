import { init } from 'redoc/bundles/redoc.standalone.js';

init(location.pathname.endsWith('/events') ? '/asyncapi.json' : '/openapi.json', {
  disableTelemetry: true,
  // The height of the links above the reference.
  scrollYOffset: 40,
});

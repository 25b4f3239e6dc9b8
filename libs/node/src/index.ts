export type * from './events.js';
export type { EventDataByType, WebhookOnlyDataByType } from './event-data.js';
export * from './subscribe.js';
export * from './verify-action.js';
export * from './verify-webhook.js';

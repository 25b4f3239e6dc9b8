export * from './event-bus.js';
export * from './kafka/kafka-bus.js';
export * from './kafka/kafka-settings.js';
export * from './direct-bus.js';
export * from './kafka/topics.js';

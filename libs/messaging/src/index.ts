export * from './event-bus.js';
export * from './kafka/kafka-bus.js';
export * from './kafka/kafka-settings.js';
export * from './memory-bus.js';
export * from './kafka/topics.js';

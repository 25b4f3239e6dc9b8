// A fraud team's NestJS service, which reads Mellon's events from Kafka. After `npm run build`:
//   KAFKA_BROKERS=127.0.0.1:9092 npx node examples/nest-subscriber/dist/main.js
// Set MELLON_KAFKA_PREFIX too if Mellon has one, as it does under `npm run start:cluster`.
import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FailureCounts } from './failure-counts.js';
import { MellonEvents } from './mellon-events.js';

@Module({ providers: [FailureCounts, MellonEvents] })
class FraudModule {}

const app = await NestFactory.createApplicationContext(FraudModule);
app.enableShutdownHooks();

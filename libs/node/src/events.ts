import type { EventDataByType, WebhookOnlyDataByType } from './event-data.js';

export type EventType = keyof EventDataByType;

/** An event as Kafka and `GET /v1/events` give it. Checking `type` narrows `data`. */
export type MellonEvent<Type extends EventType = EventType> = {
  [Each in Type]: {
    specversion: '1.0';
    /** The same in every repeat, and in the event's webhooks. */
    id: string;
    source: string;
    type: Each;
    time: string;
    /** Events with the same subject are in order. */
    subject: string;
    datacontenttype: 'application/json';
    dataversion: number;
    requestid: string;
    actortype: string;
    actorid?: string;
    data: EventDataByType[Each];
  };
}[Type];

type WebhookDataByType = EventDataByType & WebhookOnlyDataByType;

export type WebhookType = keyof WebhookDataByType;

/** The body of a webhook. Checking `type` narrows `data`. */
export type WebhookEvent<Type extends WebhookType = WebhookType> = {
  [Each in Type]: {
    /** The same in every repeat. */
    id: string;
    type: Each;
    event: Each;
    timestamp: string;
    created_at: string;
    tenant_id: string;
    application_id: string;
    data: WebhookDataByType[Each] & { application_id: string; timestamp: string };
  };
}[Type];

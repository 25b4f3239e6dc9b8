import { z } from 'zod';
import { eventCatalogue, eventsByTopic } from './catalogue.js';
import { cloudEvent } from './cloud-event.js';
import { webhookBody, webhookOnlyEvents } from './webhook-events.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

interface Reference {
  $ref: string;
}

export interface AsyncApiDocument {
  asyncapi: string;
  info: object;
  channels: Record<
    string,
    { address: string | null; description: string; messages: Record<string, Reference> }
  >;
  operations: Record<string, object>;
  components: {
    messages: Record<string, { name: string; summary?: string; contentType: string; payload: JsonSchema }>;
  };
}

function payloadOf(schema: z.ZodType): JsonSchema {
  // As input, an object may have further fields, which is what later releases need.
  const converted = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    // The format says the same as Zod's long pattern.
    override: ({ jsonSchema }) => {
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  });
  delete converted.$schema;
  return converted;
}

function messages(
  kind: 'event' | 'webhook',
  contentType: string,
  catalogue: Record<string, z.ZodObject>,
  wrap: (type: string, data: z.ZodObject) => z.ZodType,
): AsyncApiDocument['components']['messages'] {
  return Object.fromEntries(
    Object.entries(catalogue).map(([name, data]) => [
      `${kind}.${name}`,
      { name, summary: data.description, contentType, payload: payloadOf(wrap(name, data)) },
    ]),
  );
}

function references(kind: 'event' | 'webhook', catalogue: object): Record<string, Reference> {
  return Object.fromEntries(
    Object.keys(catalogue).map((type) => [type, { $ref: `#/components/messages/${kind}.${type}` }]),
  );
}

export function asyncApiDocument(topicPrefix: string): AsyncApiDocument {
  const webhooks = { ...eventCatalogue, ...webhookOnlyEvents };
  const channels: AsyncApiDocument['channels'] = {
    ...Object.fromEntries(
      Object.entries(eventsByTopic).map(([topic, events]) => [
        topic,
        {
          address: `${topicPrefix}.${topic}`,
          description: `The Kafka topic of the ${topic} service. A message's key is its subject.`,
          messages: references('event', events),
        },
      ]),
    ),
    webhooks: {
      address: null,
      description: "Posted to an endpoint's URL, and signed as Standard Webhooks describes.",
      messages: references('webhook', webhooks),
    },
  };

  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Mellon events',
      version: '1',
      description:
        'Delivery is at least once: deduplicate by `id`. Ignore fields and types that you do not know.',
    },
    channels,
    operations: Object.fromEntries(
      Object.keys(channels).map((name) => [
        name,
        { action: 'send', channel: { $ref: `#/channels/${name}` } },
      ]),
    ),
    components: {
      messages: {
        ...messages('event', 'application/cloudevents+json', eventCatalogue, (type, data) =>
          z.object({ ...cloudEvent.shape, type: z.literal(type), data }),
        ),
        ...messages('webhook', 'application/json', webhooks, webhookBody),
      },
    },
  };
}

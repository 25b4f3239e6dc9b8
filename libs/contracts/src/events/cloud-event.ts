import { randomUUIDv7 } from 'node:crypto';
import { z } from 'zod';
import type { CallContext } from '../context.js';
import type { ServiceName } from '../services.js';
import { timestamp } from '../values/text.js';
import type { Announcement } from './catalogue.js';

/** CloudEvents 1.0 in structured JSON. It is loose, so that a consumer can read what a later release wrote. */
export const cloudEvent = z.looseObject({
  specversion: z.literal('1.0'),
  id: z.uuid(),
  source: z.string(),
  type: z.string(),
  time: timestamp,
  subject: z.string(),
  datacontenttype: z.literal('application/json'),
  dataversion: z.int(),
  requestid: z.string(),
  actortype: z.string(),
  actorid: z.string().optional(),
  traceparent: z.string().optional(),
  data: z.looseObject({
    tenant_id: z.uuid(),
    application_id: z.uuid().optional(),
    user_id: z.uuid().optional(),
  }),
});
export type CloudEvent = z.infer<typeof cloudEvent>;

interface Circumstances {
  service: ServiceName;
  /** The user, else the stream. Events with one subject share a partition, which keeps them in order. */
  subject: string;
  time: string;
  context: CallContext;
}

function aboutBrowser(type: Announcement['type'], { actor, client }: CallContext): object | undefined {
  // An administrator's language says nothing of the reader's.
  if (type === 'mail.requested')
    return actor.type === 'visitor' || actor.type === 'user' ? { languages: client.languages } : undefined;
  return client.published ? { ip_address: client.address, user_agent: client.userAgent } : undefined;
}

export function toCloudEvent(
  { type, data }: Announcement,
  { service, subject, time, context }: Circumstances,
): CloudEvent {
  return {
    specversion: '1.0',
    id: randomUUIDv7(),
    source: `/mellon/${service}`,
    type,
    time,
    subject,
    datacontenttype: 'application/json',
    dataversion: 1,
    requestid: context.requestId,
    actortype: context.actor.type,
    actorid: context.actor.id,
    traceparent: context.traceparent,
    data: { ...data, ...aboutBrowser(type, context) },
  };
}

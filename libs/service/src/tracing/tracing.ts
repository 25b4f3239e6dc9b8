import { z } from 'zod';
import { setting, settingsFrom } from '../settings.js';

const share = 'must be a number from 0 to 1';

export class TracingSettings extends settingsFrom({
  OTEL_EXPORTER_OTLP_ENDPOINT: setting.url(['http', 'https']).optional(),
  OTEL_TRACES_SAMPLER_ARG: z.coerce.number(share).min(0, share).max(1, share).default(1),
}) {}

export type SpanAttributes = Record<string, string | number | undefined>;
export type SpanKind = 'server' | 'client' | 'consumer';

export interface Span {
  /** In the W3C's form, for whatever this step causes. */
  traceparent: string;
  /** Attributes hold ids and codes, and never a URL, a body or a name. */
  end(attributes: SpanAttributes, failed?: boolean): void;
}

/** A trace travels in the call's context and in events, so no step depends on which callback it runs in. */
export abstract class Tracing {
  /**
   * Starts the trace of a public request. It returns nothing if the request is not sampled, so later steps skip
   * tracing.
   */
  abstract begin(name: string, callersTrace: string | undefined): Span | undefined;
  abstract follow(traceparent: string | null | undefined, name: string, kind: SpanKind): Span | undefined;
  abstract close(): Promise<void>;
}

export const noTracing: Tracing = {
  begin: () => undefined,
  follow: () => undefined,
  close: () => Promise.resolve(),
};

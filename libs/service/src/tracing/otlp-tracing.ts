import {
  defaultTextMapGetter,
  ROOT_CONTEXT,
  SpanKind as Kind,
  SpanStatusCode,
  type Tracer,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import {
  detectResources,
  resourceAttributesEnvDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import { BatchSpanProcessor, TraceIdRatioBasedSampler, TracerProvider } from '@opentelemetry/sdk-trace';
import type { Span, SpanKind, Tracing } from './tracing.js';

const kinds = { server: Kind.SERVER, client: Kind.CLIENT, consumer: Kind.CONSUMER };
const propagator = new W3CTraceContextPropagator();

export class OtlpTracing implements Tracing {
  readonly #provider: TracerProvider;
  readonly #tracer: Tracer;

  constructor(service: string, endpoint: string, ratio: number) {
    // Short, so that a collector which is away cannot hold up a shutdown.
    const exporter = new OTLPTraceExporter({
      url: `${endpoint.replace(/\/+$/, '')}/v1/traces`,
      timeoutMillis: 2000,
    });
    this.#provider = new TracerProvider({
      resource: detectResources({ detectors: [resourceAttributesEnvDetector] }).merge(
        resourceFromAttributes({ 'service.name': `mellon-${service}` }),
      ),
      // Only the gateway makes the sampling decision. The other services receive only traces that it has sampled.
      sampler: new TraceIdRatioBasedSampler(service === 'gateway' ? ratio : 1),
      spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: 1000 })],
    });
    this.#tracer = this.#provider.getTracer('mellon');
  }

  begin(name: string, callersTrace: string | undefined): Span | undefined {
    return this.#start(callersTrace, name, 'server');
  }

  follow(traceparent: string | null | undefined, name: string, kind: SpanKind): Span | undefined {
    return traceparent ? this.#start(traceparent, name, kind) : undefined;
  }

  close(): Promise<void> {
    return this.#provider.shutdown().catch(() => undefined);
  }

  #start(traceparent: string | undefined, name: string, kind: SpanKind): Span | undefined {
    const parent = propagator.extract(ROOT_CONTEXT, { traceparent }, defaultTextMapGetter);
    const span = this.#tracer.startSpan(name, { kind: kinds[kind] }, parent);
    if (!span.isRecording()) return undefined;

    const { traceId, spanId } = span.spanContext();
    return {
      traceparent: `00-${traceId}-${spanId}-01`,
      end(attributes, failed = false) {
        if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
        span.setAttributes(attributes).end();
      },
    };
  }
}

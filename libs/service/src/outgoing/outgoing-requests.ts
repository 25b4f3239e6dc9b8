import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Agent, request } from 'undici';
import { z } from 'zod';
import { setting, settingsFrom } from '../settings.js';
import { AddressGuard } from './address-guard.js';
import { createResolver } from './resolver.js';

// Tools disagree on the case of these names, and take a proxy without a scheme.
const proxyUrl = z
  .string()
  .transform((text) => (text.includes('://') ? text : `http://${text}`))
  .pipe(setting.url(['http', 'https']))
  .optional();

export class OutgoingSettings extends settingsFrom({
  MELLON_WEBHOOK_ALLOWED_RANGES: setting.addressRanges.default([]),
  ...{ HTTPS_PROXY: proxyUrl, https_proxy: proxyUrl, HTTP_PROXY: proxyUrl, http_proxy: proxyUrl },
  ...{ NO_PROXY: z.string().optional(), no_proxy: z.string().optional() },
  MELLON_PROXY_RESOLVES: setting.flag.default(false),
}) {}

export const addressGuardProvider = {
  provide: AddressGuard,
  inject: [OutgoingSettings],
  useFactory: (settings: OutgoingSettings): AddressGuard =>
    new AddressGuard(settings.MELLON_WEBHOOK_ALLOWED_RANGES, createResolver(), {
      https: settings.HTTPS_PROXY ?? settings.https_proxy,
      http: settings.HTTP_PROXY ?? settings.http_proxy,
      except: (settings.NO_PROXY ?? settings.no_proxy ?? '').split(/[\s,]+/).filter(Boolean),
      resolves: settings.MELLON_PROXY_RESOLVES,
    }),
};

export interface Fetched {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export interface OutgoingRequest {
  method: string;
  /** With names in lower case. */
  headers?: Record<string, string>;
  body?: string;
  signal: AbortSignal;
  mostBytes: number;
}

// Somebody waits for the answer, and the gateway gives up after nine seconds.
const deadlineMs = 2500;

/** Reads small documents from addresses that a tenant or a client chose. It follows no redirect. */
@Injectable()
export class OutgoingRequests implements OnModuleDestroy {
  readonly #agent: Agent;

  constructor(guard: AddressGuard) {
    this.#agent = new Agent({ connect: guard.connector(deadlineMs) });
  }

  get(url: string, { mostBytes }: { mostBytes: number }): Promise<Fetched> {
    return this.send(url, { method: 'GET', signal: AbortSignal.timeout(deadlineMs), mostBytes });
  }

  async send(url: string, { mostBytes, ...sent }: OutgoingRequest): Promise<Fetched> {
    const { statusCode, headers, body } = await request(url, {
      ...sent,
      headers: { accept: 'application/json', ...sent.headers, 'user-agent': 'Mellon' },
      dispatcher: this.#agent,
    });
    let bytes = Buffer.alloc(0);
    for await (const chunk of body) {
      bytes = Buffer.concat([bytes, chunk as Buffer]);
      if (bytes.length > mostBytes) throw new Error(`The answer is larger than ${mostBytes} bytes.`);
    }
    return {
      status: statusCode,
      headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)])),
      body: new TextDecoder().decode(bytes),
    };
  }

  async onModuleDestroy(): Promise<void> {
    await this.#agent.destroy();
  }
}

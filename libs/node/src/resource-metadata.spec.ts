import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import fastify from 'fastify';
import { protect as protectExpress } from './express.js';
import { protect as protectFastify } from './fastify.js';
import { SecurityContext } from './index.js';
import { MellonModule, Requires } from './nestjs.js';
import { createTestIssuer } from './testing.js';

const audience = 'https://notes.example/mcp';
const path = '/.well-known/oauth-protected-resource/mcp';
const pointer = `resource_metadata="https://notes.example${path}"`;
const write = { scopes: 'notes:write' };
let issuer, options;

beforeAll(async () => {
  issuer = await createTestIssuer();
  options = { ...issuer.options, audience, resourceMetadata: { name: 'Notes', scopes: ['notes:read'] } };
});

const mint = (claims = {}) =>
  issuer.mint({ token_use: 'access', aud: audience, client_id: 'agent', scope: 'notes:read', ...claims });

async function listening(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

const servers = {
  Express() {
    const guard = protectExpress(options);
    return listening(
      express()
        .use(guard)
        .get('/api/write', guard.require(write), (request, response) => response.json(request.auth))
        .get('/api/deep', () => SecurityContext.require({ roles: 'admin' }))
        .use(guard.errors),
    );
  },
  async Fastify() {
    const app = fastify();
    protectFastify(app, options);
    app.get('/api/write', { config: { auth: write } }, async (request) => request.raw.auth);
    app.get('/api/deep', async () => SecurityContext.require({ roles: 'admin' }));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
  async NestJS() {
    @Controller()
    class Notes {
      @Get('write')
      @Requires(write)
      write() {
        return {};
      }

      @Get('deep')
      deep() {
        SecurityContext.require({ roles: 'admin' });
      }
    }
    @Module({ imports: [MellonModule.forRoot(options)], controllers: [Notes] })
    class App {}
    const app = await NestFactory.create(App, new FastifyAdapter(), { logger: false });
    return app.setGlobalPrefix('api').listen(0, '127.0.0.1');
  },
};

describe.each(Object.keys(servers))('%s', (name) => {
  let server;
  beforeAll(async () => void (server = await servers[name]()));
  afterAll(() => server[Symbol.asyncDispose]());
  const send = (path, init?) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init);

  it('serves the document to any origin, without a token', async () => {
    const [document, preflight] = [await send(path), await send(path, { method: 'OPTIONS' })];
    expect(await document.json()).toMatchObject({
      resource: audience,
      authorization_servers: [issuer.options.issuer],
      scopes_supported: ['notes:read'],
      bearer_methods_supported: ['header'],
      resource_name: 'Notes',
    });
    expect(document.headers.get('access-control-allow-origin')).toBe('*');
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([204, '*']);
  });

  it('names the document, and the scopes to ask for, in each refusal', async () => {
    const challenge = async (path, token?) => {
      const { status, headers } = await send(
        path,
        token && { headers: { authorization: `Bearer ${token}` } },
      );
      return `${status} ${headers.get('www-authenticate')}`;
    };
    expect([
      await challenge('/api/deep'),
      await challenge('/api/deep', await mint({ aud: 'https://other.example' })),
      await challenge('/api/write', await mint()),
      await challenge('/api/deep', await mint()),
      await challenge('/api/write', await mint({ scope: 'notes:write' })),
    ]).toEqual([
      `401 Bearer scope="notes:read", ${pointer}`,
      `401 Bearer error="invalid_token", scope="notes:read", ${pointer}`,
      `403 Bearer error="insufficient_scope", scope="notes:write", ${pointer}`,
      `403 Bearer error="insufficient_scope", ${pointer}`,
      '200 null',
    ]);
  });
});

it("hands the caller to a tool of the MCP SDK's server", async () => {
  const guard = protectExpress(options);
  const handler = createMcpHandler(() => {
    const mcp = new McpServer({ name: 'notes', version: '1' });
    mcp.registerTool('whoami', {}, ({ http: { authInfo } }) => ({
      content: [{ type: 'text', text: `${authInfo.extra.caller.subject} through ${authInfo.clientId}` }],
    }));
    return mcp;
  });
  await using server = await listening(
    express().use(guard.metadata).use('/mcp', guard, toNodeHandler(handler)),
  );
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = new Client({ name: 'agent', version: '1' });
  await client.connect(
    new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { authProvider: { token: () => mint() } }),
  );
  const { content } = await client.callTool({ name: 'whoami' });
  await client.close();
  expect(content).toEqual([{ type: 'text', text: 'test-user through agent' }]);
  expect((await fetch(url + path)).status).toBe(200);
});

it('does not start with an audience that is not a URL', () => {
  expect(() => protectExpress({ ...issuer.options, resourceMetadata: true })).toThrow(
    "must be the API's URL",
  );
});

// An MCP server that keeps notes for each user. docs/mcp.md sets it up. Its URL is its audience:
//   MELLON_ISSUER=http://localhost:4000/demo-org MELLON_AUDIENCE=http://localhost:3200/mcp node examples/mcp-server/server.js
import { protect } from '@mellon/node/express';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import express from 'express';
import { z } from 'zod';

const { PORT: port = 3200 } = process.env;

const notesByUser = new Map();
const userOf = (context) => context.http.authInfo.extra.caller.claims.sub;
const answer = (text) => ({ content: [{ type: 'text', text }] });

function createServer() {
  const server = new McpServer({ name: 'notes', version: '1.0.0' });
  server.registerTool('list_notes', { description: "List the user's notes." }, (context) =>
    answer(notesByUser.get(userOf(context))?.join('\n') ?? 'There are no notes.'),
  );
  server.registerTool(
    'add_note',
    { description: 'Keep a note.', inputSchema: z.object({ text: z.string().max(1000) }) },
    ({ text }, context) => {
      notesByUser.set(userOf(context), [...(notesByUser.get(userOf(context)) ?? []), text]);
      return answer('Noted.');
    },
  );
  return server;
}

// The guard also serves the metadata from which a client learns where to sign its user in.
const guard = protect({ resourceMetadata: { name: 'Notes', scopes: ['notes'] } });

express()
  .use(guard)
  .all('/mcp', guard.require({ scopes: 'notes' }), toNodeHandler(createMcpHandler(createServer)))
  .listen(port, 'localhost', () => console.log(`Listening on http://localhost:${port}/mcp`));

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: string;
  /** It starts its answer, and never ends it. */
  stalls?: boolean;
}

/** Stands in for an Overpass server, on loopback. It gives the replies in turn, and then repeats the last. */
export async function startOverpass(...replies: Reply[]) {
  const requests: { method?: string; userAgent?: string; query: string | null }[] = [];
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(await text(request)).get('data');
    const { status = 200, headers, body, stalls } = replies[Math.min(requests.length, replies.length - 1)];
    requests.push({ method: request.method, userAgent: request.headers['user-agent'], query });
    response.writeHead(status, headers);
    if (stalls) response.write('{');
    else response.end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/interpreter`, requests };
}

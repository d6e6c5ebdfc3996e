import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Listener {
  url: string;
  /** Drops open connections, then waits for the handlers that were running. */
  close(): Promise<void>;
}

export interface ListenOptions {
  name: string;
  host: string;
  port: number;
  now: () => number;
}

export async function listen(handler: Handler, { name, host, port, now }: ListenOptions): Promise<Listener> {
  const running = new Set<Promise<unknown>>();
  const server = createServer((request, response) => {
    response.setHeader('date', new Date(now()).toUTCString());
    const handled = handler(request, response)
      .catch(() => response.destroy())
      .finally(() => running.delete(handled));
    running.add(handled);
  });
  // Closing an idle connection races with the SDK's reuse of it, and shows up as a reset.
  server.keepAliveTimeout = 0;

  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'the port is in use' : code;
    throw new Error(`The local ${name} cannot listen on ${host}:${port}: ${reason}.`, { cause });
  }

  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await Promise.all([closed, ...running]);
    },
  };
}

/** Reads to the end even past the limit, so that the client hears the refusal. Undefined means too large. */
export async function readBody(body: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  return size <= maxBytes ? Buffer.concat(chunks) : undefined;
}

export function headerOf(request: IncomingMessage, name: string): string | undefined {
  return request.headersDistinct[name]?.join(',');
}

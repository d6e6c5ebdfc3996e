import { request as httpRequest, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { checkResponse } from './contract.ts';

export interface RequestOptions {
  token?: string;
  /** Sent as JSON. */
  body?: unknown;
  /** Sent as it is, as application/json unless the headers say otherwise. */
  rawBody?: string | Uint8Array;
  /** An undefined value leaves a default header out. */
  headers?: Record<string, string | undefined>;
  /** Whether the response has to agree with the OpenAPI document. Default: true. */
  checked?: boolean;
}

/** One exchange, byte for byte. Unlike `fetch`, it can set Host and leaves the path as it is. */
export async function exchange(url: string, { method, path, headers, body, agent = false }) {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    httpRequest(url, { method, path, headers, agent }, resolve).on('error', reject).end(body);
  });
  return { status: response.statusCode, headers: { ...response.headers }, body: await buffer(response) };
}

export async function request(url: string, method: string, path: string, options: RequestOptions = {}) {
  const body = options.rawBody ?? JSON.stringify(options.body);
  const named = Object.entries(options.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
  const wanted = {
    authorization: options.token === undefined ? undefined : `Bearer ${options.token}`,
    'content-type': body === undefined ? undefined : 'application/json',
    'content-length': body === undefined ? undefined : Buffer.byteLength(body),
    ...Object.fromEntries(named),
  };
  const headers = Object.fromEntries(Object.entries(wanted).filter(([, value]) => value !== undefined));
  const escaped = path.replace(/[^!-~]+/g, encodeURIComponent);

  const response = await exchange(url, { method, path: escaped, headers, body });
  const text = response.body.toString();
  const isJson = text !== '' && /[/+]json\b/.test(response.headers['content-type'] ?? '');
  const answer = { ...response, text, body: isJson ? JSON.parse(text) : undefined };
  if (options.checked ?? true) checkResponse(method, escaped, answer);
  return answer;
}

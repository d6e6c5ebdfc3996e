import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { AwsError } from '../aws-error.ts';
import { headerOf } from '../listener.ts';

const MAX_CHUNK_HEADER_BYTES = 64;

/** A request's body without its framing. It throws at the end if the body is not the one that was signed. */
export async function* payloadOf(request: IncomingMessage): AsyncGenerator<Buffer> {
  const claimed = headerOf(request, 'x-amz-content-sha256') ?? 'UNSIGNED-PAYLOAD';
  // The connection must outlive a refusal, or the client would never read it.
  const raw: AsyncIterable<Buffer> = request.iterator({ destroyOnReturn: false });
  if (claimed === 'STREAMING-UNSIGNED-PAYLOAD-TRAILER') {
    yield* decodeChunks(raw, Number(headerOf(request, 'x-amz-decoded-content-length')));
    return;
  }
  if (claimed.startsWith('STREAMING-')) throw new AwsError('NotImplemented', 'Signed chunks are not supported.', 501);

  const hash = createHash('sha256');
  for await (const chunk of raw) {
    hash.update(chunk);
    yield chunk;
  }
  if (claimed !== 'UNSIGNED-PAYLOAD' && claimed !== hash.digest('hex')) {
    throw new AwsError('XAmzContentSHA256Mismatch', 'The body does not match the x-amz-content-sha256 header.');
  }
}

/** The SDK sends streams as `aws-chunked`: a hex length, CRLF, the bytes, CRLF, and so on until a length of zero. */
async function* decodeChunks(raw: AsyncIterable<Buffer>, expectedSize: number): AsyncGenerator<Buffer> {
  let pending: Buffer = Buffer.alloc(0);
  let remaining = 0;
  let size = 0;
  let ended = false;
  for await (const received of raw) {
    if (!ended) pending = Buffer.concat([pending, received]);
    while (!ended && pending.length > 0) {
      if (remaining > 0) {
        const data = pending.subarray(0, remaining);
        pending = pending.subarray(data.length);
        remaining -= data.length;
        yield data;
        continue;
      }
      const header = /^(?:\r\n)?([0-9a-f]+)\r\n/i.exec(pending.toString('latin1', 0, MAX_CHUNK_HEADER_BYTES));
      if (!header && pending.length >= MAX_CHUNK_HEADER_BYTES) throw incompleteBody();
      if (!header) break;
      pending = pending.subarray(header[0].length);
      remaining = Number.parseInt(header[1] as string, 16);
      size += remaining;
      ended = remaining === 0;
    }
  }
  if (!ended || size !== expectedSize) throw incompleteBody();
}

function incompleteBody(): AwsError {
  return new AwsError('IncompleteBody', 'The body does not hold the number of bytes that the request declared.');
}

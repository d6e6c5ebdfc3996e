import type { IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import { Busboy, type BusboyInstance } from '@fastify/busboy';
import { AwsError } from '../aws-error.ts';

const MAX_FIELD_BYTES = 20 * 1024;

export interface Form {
  /** The fields before the file, by their names in lower case. S3 ignores those after it. */
  fields: Map<string, string>;
  filename: string;
  /** Ends without an error only if the whole form has arrived. */
  content: AsyncIterable<Buffer>;
}

/** Resolves as soon as the file starts, so that a form can be refused before any of the file is stored. */
export function readForm(request: IncomingMessage): Promise<Form> {
  const parser = createParser(request);
  const fields = new Map<string, string>();
  let fieldBytes = 0;
  let file: Readable | undefined;

  const parsed = new Promise<void>((resolve, reject) => {
    parser.on('finish', resolve).on('error', () => reject(malformed()));
    finished(request, (error) => error && reject(malformed()));
  });

  return new Promise((resolve, reject) => {
    parser.on('field', (name, value) => {
      if (file || fieldBytes > MAX_FIELD_BYTES) return;
      const key = String(name).toLowerCase();
      fieldBytes += Buffer.byteLength(key + value);
      if (fieldBytes > MAX_FIELD_BYTES) {
        reject(new AwsError('MaxPostPreDataLengthExceededError', 'The fields before the file are too large.'));
      }
      // S3 joins repeated fields, so a second value fails a condition instead of slipping past it.
      fields.set(key, fields.has(key) ? `${fields.get(key)},${value}` : value);
    });
    parser.on('file', (_name, stream, filename) => {
      // The parser reports the same failure.
      stream.on('error', () => undefined);
      if (file) {
        stream.resume();
        return;
      }
      file = stream;
      resolve({ fields, filename: filename ?? '', content: contentOf(stream, parsed) });
    });
    parsed.then(
      () => reject(new AwsError('InvalidArgument', 'POST requires exactly one file upload per request.')),
      (error) => {
        file?.destroy();
        reject(error);
      },
    );
    request.pipe(parser);
  });
}

function createParser(request: IncomingMessage): BusboyInstance {
  const contentType = request.headers['content-type'] ?? '';
  if (!/^multipart\/form-data/i.test(contentType)) {
    throw new AwsError('PreconditionFailed', 'Bucket POST must be of the enclosure-type multipart/form-data', 412);
  }
  try {
    return new Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: (name) => name?.toLowerCase() === 'file',
      limits: { fieldSize: MAX_FIELD_BYTES + 1 },
    });
  } catch {
    throw malformed();
  }
}

async function* contentOf(file: Readable, parsed: Promise<void>): AsyncGenerator<Buffer> {
  try {
    yield* file;
  } catch {
    throw malformed();
  }
  await parsed;
}

function malformed(): AwsError {
  return new AwsError('MalformedPOSTRequest', 'The body of your POST request is not well-formed multipart/form-data.');
}

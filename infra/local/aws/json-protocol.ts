import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type * as z from 'zod';
import { AwsError, toAwsError, validationError } from './aws-error.ts';
import { type Handler, headerOf, readBody } from './listener.ts';
import { headerClaim, isRequestSigned, sha256 } from './signature.ts';

const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

export type Input = Record<string, unknown>;
export type Operation = (input: Input) => Promise<object> | object;

export interface JsonApi {
  signingName: string;
  targetPrefix: string;
  contentType: string;
  /** What precedes an error's code in `__type`. */
  errorPrefix: string;
  operations: Record<string, Operation>;
}

/** Serves the AWS JSON protocol, which DynamoDB and KMS share. */
export function jsonHandler(api: JsonApi): Handler {
  return async (request, response) => {
    let output: object;
    try {
      output = await dispatch(api, request);
    } catch (cause) {
      const error = toAwsError(cause, 'InternalFailure');
      response.statusCode = error.status;
      output = { __type: api.errorPrefix + error.code, message: error.message, ...error.details };
    }
    response.setHeader('content-type', api.contentType);
    response.setHeader('x-amzn-requestid', randomUUID());
    response.end(JSON.stringify(output));
  };
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const faults = result.error.issues.map(
    (issue) => `Value at '${issue.path.join('.')}' failed to satisfy constraint: ${issue.message}`,
  );
  const count = faults.length === 1 ? '1 validation error' : `${faults.length} validation errors`;
  throw validationError(`${count} detected: ${faults.join('; ')}`);
}

async function dispatch(api: JsonApi, request: IncomingMessage): Promise<object> {
  // The secret is public, so a signature alone would not keep a web page out.
  if (request.headers.origin !== undefined) {
    throw new AwsError('AccessDeniedException', 'Requests from web pages are refused.', 403);
  }
  const claim = headerClaim(request);
  if (!claim) throw new AwsError('MissingAuthenticationTokenException', 'Request is missing Authentication Token');
  const body = await readBody(request, MAX_REQUEST_BYTES);
  if (!body) throw new AwsError('RequestEntityTooLarge', 'The request is larger than 16 MB.', 413);
  if (!isRequestSigned(request, claim, api.signingName, sha256(body))) {
    throw new AwsError('InvalidSignatureException', 'The signature does not match the local secret access key.');
  }

  const [prefix, name = ''] = (headerOf(request, 'x-amz-target') ?? '').split('.');
  const operation = prefix === api.targetPrefix && Object.hasOwn(api.operations, name) && api.operations[name];
  if (!operation) throw new AwsError('UnknownOperationException', `The local stand-in has no operation "${name}".`);
  return operation(parseObject(body));
}

function parseObject(body: Buffer): Input {
  try {
    const input: unknown = JSON.parse(body.toString());
    if (typeof input === 'object' && input !== null && !Array.isArray(input)) return input as Input;
  } catch {
    // The parser's message would quote the body.
  }
  throw new AwsError('SerializationException', 'The request body is not a JSON object.');
}

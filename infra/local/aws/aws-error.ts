/** A refusal that a stand-in sends in its protocol's error format; `code` becomes the SDK error's name. */
export class AwsError extends Error {
  readonly code: string;
  readonly status: number;
  readonly details: Record<string, unknown>;

  constructor(code: string, message: string, status = 400, details: Record<string, unknown> = {}) {
    super(message);
    this.code = code;
    this.status = status;
    this.details = details;
  }
}

export function validationError(message: string): AwsError {
  return new AwsError('ValidationException', message);
}

/** Names only the kind of an unexpected failure, since its message may quote stored data. */
export function toAwsError(error: unknown, internalCode: string): AwsError {
  if (error instanceof AwsError) return error;
  const kind = error instanceof Error ? ((error as NodeJS.ErrnoException).code ?? error.name) : 'unknown';
  return new AwsError(internalCode, `The local stand-in failed (${kind}).`, 500);
}

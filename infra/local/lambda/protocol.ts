/** Lambda's limit on a synchronous invocation's event, and on its result. */
export const MAX_PAYLOAD_BYTES = 6 * 1024 * 1024;

export interface WorkerSetup {
  /** The file URL of the bundle's entry. */
  entry: string;
  clockOffset: BigInt64Array;
}

export interface Invocation {
  requestId: string;
  /** JSON, as Lambda delivers it. */
  event: string;
  timeoutMs: number;
}

export type WorkerMessage =
  | { kind: 'ready' }
  | { kind: 'output'; text: string }
  | { kind: 'result'; requestId: string; payload: string }
  | { kind: 'failure'; requestId: string; errorType: string };

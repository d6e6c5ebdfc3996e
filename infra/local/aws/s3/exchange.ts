import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Keyring } from '../kms/keyring.ts';
import type { ObjectStore } from './object-store.ts';

export interface S3Parts {
  store: ObjectStore;
  keyring: Keyring;
  now: () => number;
  /** The name or address that the server listens on. */
  host: string;
}

/** One request, with its path taken apart and all that is needed to answer it. */
export interface Exchange extends S3Parts {
  request: IncomingMessage;
  response: ServerResponse;
  bucket: string;
  key: string;
  query: URLSearchParams;
}

import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { KMSClient } from '@aws-sdk/client-kms';
import type { Claims } from '../auth/jwt.ts';
import { HashKeys } from '../crypto/hash-keys.ts';
import { Keyring } from '../crypto/keyring.ts';
import type { Bucket } from '../files/bucket.ts';
import { decodeSettings } from '../settings/changes.ts';
import type { Settings } from '../settings/settings.ts';
import { Database } from '../storage/database.ts';
import { optionalVariable, requiredVariable, tableVariable, VARIABLES } from './environment.ts';
import { Log } from './log.ts';
import { once } from './once.ts';

/** All that the domain knows of the world. A function makes one when it starts. */
export interface Runtime {
  settings: Settings;
  db: Database;
  keyring: Keyring;
  hashKeys: HashKeys;
  log: Log;
  bucket(): Promise<Bucket>;
  verifyJwt(token: string): Promise<Claims>;
}

export interface ClientOptions {
  endpoint: string | undefined;
  requestHandler: { connectionTimeout: number; requestTimeout: number; throwOnRequestTimeout: boolean };
}

/** The SDK has no timeout of its own. With this one, its three attempts fit in a request. */
function clientOptions(endpointVariable: string): ClientOptions {
  return {
    endpoint: optionalVariable(endpointVariable),
    requestHandler: { connectionTimeout: 3000, requestTimeout: 8000, throwOnRequestTimeout: true },
  };
}

export function runtimeFromEnvironment(): Runtime {
  const dynamodb = new DynamoDBClient(clientOptions(VARIABLES.dynamodbEndpoint));
  const db = new Database(dynamodb, (table) => requiredVariable(tableVariable(table)));
  const keyId = (): string => requiredVariable(VARIABLES.keyId);
  const keyring = new Keyring(new KMSClient(clientOptions(VARIABLES.kmsEndpoint)), keyId);

  // Most requests need neither S3 nor a JWT, so a cold start loads neither.
  const bucket = once(async () => {
    const { openBucket } = await import('../files/bucket.ts');
    return openBucket(clientOptions(VARIABLES.s3Endpoint), requiredVariable(VARIABLES.bucket), keyId());
  });
  const verifier = once(async () => {
    const { createJwtVerifier } = await import('../auth/jwt.ts');
    return createJwtVerifier({
      url: requiredVariable(VARIABLES.issuer),
      audiences: requiredVariable(VARIABLES.audiences).split(','),
      jwksUri: optionalVariable(VARIABLES.jwksUri),
    });
  });

  return {
    settings: decodeSettings(optionalVariable(VARIABLES.settings) ?? '{}'),
    db,
    keyring,
    hashKeys: new HashKeys(db, keyring),
    log: new Log(),
    bucket,
    verifyJwt: async (token) => (await verifier())(token),
  };
}

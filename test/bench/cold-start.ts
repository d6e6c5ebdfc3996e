import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { API_FUNCTIONS } from '../../functions/catalog.ts';
import { bundle } from '../../scripts/build/bundle.ts';
import { FUNCTION_BUILD } from '../../scripts/build/functions.ts';
import { temporaryFolder } from '../support/service.ts';
import { median, type Rig, ratioRow, startInstance } from './rig.ts';

const STARTS = 41;

/** The least that a function with these clients could be. S3 is left out, though `sessions` uses it. */
function baseline(usesKms: boolean) {
  return `
    import middy from '@middy/core';
    import * as z from 'zod';
    import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
    import { DynamoDBDocumentClient, GetCommand, TransactWriteCommand } from '@aws-sdk/lib-dynamodb';
    import { DecryptCommand, KMSClient } from '@aws-sdk/client-kms';
    const db = DynamoDBDocumentClient.from(new DynamoDBClient());
    ${usesKms ? 'const kms = new KMSClient();' : ''}
    const schema = z.object({ id: z.string() });
    export const handler = middy(async (event) => {
      await db.send(new GetCommand(schema.parse(event)));
      await db.send(new TransactWriteCommand(event));
      ${usesKms ? 'await kms.send(new DecryptCommand(event));' : ''}
    });`;
}

export async function coldStart({ functions }: Rig) {
  const folder = temporaryFolder();
  const rows = [];
  for (const name of Object.keys(API_FUNCTIONS)) {
    const { module, env } = functions[name];
    const stdin = { contents: baseline(name !== 'admin'), resolveDir: import.meta.dirname };
    for (const { path, contents } of await bundle({ ...FUNCTION_BUILD, stdin, outdir: name })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), contents);
    }
    const times = [[], []];
    for (let start = 0; start < STARTS; start++) {
      for (const [index, entry] of [module, join(folder, name, 'stdin.mjs')].entries()) {
        const instance = await startInstance(entry, env);
        times[index].push(instance.importMs);
        instance.stop();
      }
    }
    rows.push(ratioRow(`Cold import of ${name}`, median(times[0]), median(times[1]), 1.2));
  }
  rmSync(folder, { recursive: true });
  return rows;
}

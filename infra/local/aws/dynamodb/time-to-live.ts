import * as z from 'zod';
import { validationError } from '../aws-error.ts';
import { type Input, parseInput } from '../json-protocol.ts';
import { run } from './actions.ts';
import type { Database } from './database.ts';
import { forgetTokens } from './request-tokens.ts';
import type { Item } from './types.ts';
import { PREFIX, type View } from './view.ts';

// DynamoDB ignores an expiry that is more than five years old.
const OLDEST_EXPIRY_SECONDS = 5 * 365 * 24 * 3600;

const describeInput = z.object({ TableName: z.string() });
const updateInput = describeInput.extend({
  TimeToLiveSpecification: z.object({ Enabled: z.boolean(), AttributeName: z.string().min(1).max(255) }),
});

export function describeTimeToLive(view: View, input: Input): object {
  const { TableName } = view.table(parseInput(describeInput, input).TableName);
  const AttributeName = view.get<string>(PREFIX.timeToLive + TableName);
  return { TimeToLiveDescription: { AttributeName, TimeToLiveStatus: AttributeName ? 'ENABLED' : 'DISABLED' } };
}

export function updateTimeToLive(view: View, input: Input): object {
  const { TableName, TimeToLiveSpecification } = parseInput(updateInput, input);
  const { Enabled, AttributeName } = TimeToLiveSpecification;
  const key = PREFIX.timeToLive + view.table(TableName).TableName;
  const current = view.get<string>(key);
  if (current && current !== AttributeName) throw validationError('TimeToLive is active on a different AttributeName');
  if (Boolean(current) === Enabled) throw validationError(`TimeToLive is already ${Enabled ? 'enabled' : 'disabled'}`);
  if (Enabled) view.put(key, AttributeName);
  else view.delete(key);
  return { TimeToLiveSpecification };
}

/** One pass over the tables with a time to live. Returns the number of items deleted. */
export async function expireItems(database: Database, now: number): Promise<number> {
  // The scan holds up no writer, so each item is judged again when its turn comes.
  const candidates = await database.read((view) => findExpired(view, now));
  const count = await database.write(async (view) => {
    let deleted = 0;
    for (const { table, key } of candidates) {
      const item = view.get<Item>(key);
      const attribute = view.get<string>(PREFIX.timeToLive + table);
      if (!item || !attribute || !isExpired(item, attribute, now)) continue;
      const keyEntries = view.table(table).KeySchema.map(({ AttributeName: name }) => [name, item[name]]);
      await run('DeleteItem', view, { TableName: table, Key: Object.fromEntries(keyEntries) });
      deleted += 1;
    }
    await forgetTokens(view, now);
    return deleted;
  });
  await database.scrub();
  return count;
}

async function findExpired(view: View, now: number): Promise<{ table: string; key: string }[]> {
  const found = [];
  for await (const [setting, attribute] of view.entries<string>(PREFIX.timeToLive)) {
    const table = setting.slice(PREFIX.timeToLive.length);
    for await (const [key, item] of view.entries<Item>(PREFIX.items(table))) {
      if (isExpired(item, attribute, now)) found.push({ table, key });
    }
  }
  return found;
}

function isExpired(item: Item, attribute: string, now: number): boolean {
  const age = now / 1000 - Number(item[attribute]?.N);
  return age > 0 && age <= OLDEST_EXPIRY_SECONDS;
}

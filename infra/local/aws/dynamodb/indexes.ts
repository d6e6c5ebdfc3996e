import db from 'dynalite/db/index.js';
import type { Index, Item, KeySchema, Table } from './types.ts';
import { PREFIX, type View } from './view.ts';

/** dynalite tells items with equal index keys apart by a 24-bit hash, and so loses some once there are thousands. */
export function indexKey(item: Item, table: Table, schema: KeySchema): string {
  return db.createKey(item, table, schema) + db.createKey(item, table);
}

export function updateIndexes(view: View, table: Table, before?: Item | null, after?: Item | null): void {
  for (const index of [...(table.GlobalSecondaryIndexes ?? []), ...(table.LocalSecondaryIndexes ?? [])]) {
    const prefix = PREFIX.index(table.TableName, index.IndexName);
    if (before && isIndexed(before, index)) view.delete(prefix + indexKey(before, table, index.KeySchema));
    if (after && isIndexed(after, index)) {
      view.put(prefix + indexKey(after, table, index.KeySchema), project(after, table, index));
    }
  }
}

function isIndexed(item: Item, index: Index): boolean {
  return index.KeySchema.every(({ AttributeName }) => Object.hasOwn(item, AttributeName));
}

function project(item: Item, table: Table, { KeySchema, Projection }: Index): Item {
  if (Projection.ProjectionType === 'ALL') return item;
  const keyNames = [...table.KeySchema, ...KeySchema].map((key) => key.AttributeName);
  return db.mapPaths([...keyNames, ...(Projection.NonKeyAttributes ?? [])], item);
}

import db from 'dynalite/db/index.js';
import { validationError } from '../aws-error.ts';
import { holds } from './conditions.ts';
import { itemSize } from './limits.ts';
import type { Condition, Item, Path, Range } from './types.ts';
import { PREFIX, type View } from './view.ts';

const MAX_PAGE_BYTES = 1024 * 1024;
const READ_UNIT_BYTES = 4096;

/** A Query or a Scan, once dynalite has validated it and parsed its expressions. */
export interface PageRequest {
  TableName: string;
  IndexName?: string;
  Limit?: number;
  Select?: string;
  ConsistentRead?: boolean;
  ReturnConsumedCapacity?: string;
  AttributesToGet?: string[];
  QueryFilter?: object;
  ScanFilter?: object;
  _filter?: { expression: Condition };
  _projection?: { paths: Path[] };
}

/** Reads up to the limit or 1 MB, measured before the filter. dynalite's pages leave names and UTF-8 uncounted. */
export async function readPage(view: View, request: PageRequest, range: Range, keyNames: string[]): Promise<object> {
  const { TableName, IndexName, _filter: filter } = request;
  if (request.QueryFilter || request.ScanFilter) throw validationError('The local stand-in needs a FilterExpression.');
  const scanned: Item[] = [];
  let size = 0;
  let lastKey: Item | undefined;
  const prefix = IndexName ? PREFIX.index(TableName, IndexName) : PREFIX.items(TableName);
  for await (const [, item] of view.entries<Item>(prefix, range)) {
    scanned.push(item);
    size += itemSize(item);
    if (scanned.length === request.Limit || size >= MAX_PAGE_BYTES) {
      lastKey = db.mapPaths(keyNames, item);
      break;
    }
  }

  const items = filter ? scanned.filter((item) => holds(filter.expression, item)) : scanned;
  const paths = request._projection?.paths ?? request.AttributesToGet;
  return {
    Items: request.Select === 'COUNT' ? undefined : items.map((item) => (paths ? db.mapPaths(paths, item) : item)),
    Count: items.length,
    ScannedCount: scanned.length,
    LastEvaluatedKey: lastKey,
    ConsumedCapacity: capacityOf(request, size),
  };
}

function capacityOf(
  { TableName, ConsistentRead, ReturnConsumedCapacity }: PageRequest,
  size: number,
): object | undefined {
  if ((ReturnConsumedCapacity ?? 'NONE') === 'NONE') return undefined;
  const units = Math.max(1, Math.ceil(size / READ_UNIT_BYTES));
  return { TableName, CapacityUnits: ConsistentRead ? units : units / 2 };
}

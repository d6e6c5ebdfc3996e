import Big from 'big.js';
import db from 'dynalite/db/index.js';
import { validationError } from '../aws-error.ts';
import type { Input } from '../json-protocol.ts';
import type { Item, Table, Value } from './types.ts';

export const MAX_ITEM_BYTES = 400 * 1024;
const MAX_KEY_BYTES = { partition: 2048, sort: 1024 };
const MAX_EXPRESSION_BYTES = 4096;
const MAX_DEPTH = 32;
const MAX_DIGITS = 38;
const EXPONENTS = { min: -130, max: 125 };

const sizeInCharacters = db.itemSize;

/** An item's size as DynamoDB counts it. dynalite counts text in UTF-16 units, where DynamoDB counts UTF-8 bytes. */
export function itemSize(item: Item): number {
  return sizeInCharacters(item) + extraBytesOf({ M: item });
}

export function checkExpressionSizes(input: Input): void {
  for (const [name, value] of Object.entries(input)) {
    if (name.endsWith('Expression') && typeof value === 'string' && Buffer.byteLength(value) > MAX_EXPRESSION_BYTES) {
      throw validationError(`Invalid ${name}: Expression size has exceeded the maximum allowed size`);
    }
  }
}

/** The limits that dynalite leaves unchecked, on an item that is about to be stored. */
export function checkItem(item: Item, table: Table): void {
  const indexes = [...(table.GlobalSecondaryIndexes ?? []), ...(table.LocalSecondaryIndexes ?? [])];
  for (const { KeySchema } of [table, ...indexes]) {
    for (const [position, { AttributeName }] of KeySchema.entries()) {
      checkKey(AttributeName, item[AttributeName], position === 0 ? MAX_KEY_BYTES.partition : MAX_KEY_BYTES.sort);
    }
  }
  for (const value of Object.values(item)) checkValue(value, 1);
}

function checkKey(name: string, value: Value | undefined, maxBytes: number): void {
  const text = value?.S ?? value?.B;
  if (text === undefined) return;
  const size = Buffer.byteLength(text, value?.S === undefined ? 'base64' : 'utf8');
  if (size === 0 || size > maxBytes) {
    throw validationError(`One or more parameter values are not valid. Key ${name} must hold 1 to ${maxBytes} bytes.`);
  }
}

function checkValue(value: Value, depth: number): void {
  if (depth > MAX_DEPTH) throw validationError('Nesting Levels have exceeded supported limits');
  if (value.N !== undefined) checkNumber(new Big(value.N));
  for (const child of childrenOf(value)) checkValue(child, depth + 1);
}

function checkNumber({ c: digits, e: exponent }: Big): void {
  if (digits.length > MAX_DIGITS)
    throw validationError('Attempting to store more than 38 significant digits in a Number');
  if (exponent < EXPONENTS.min || exponent > EXPONENTS.max) {
    throw validationError('Attempting to store a number with magnitude outside the supported range');
  }
}

function extraBytesOf(value: Value): number {
  const texts = value.S === undefined ? (value.SS ?? Object.keys(value.M ?? {})) : [value.S];
  let extra = 0;
  for (const text of texts) extra += Buffer.byteLength(text) - text.length;
  for (const child of childrenOf(value)) extra += extraBytesOf(child);
  return extra;
}

function childrenOf(value: Value): Value[] {
  return value.L ?? Object.values(value.M ?? {});
}

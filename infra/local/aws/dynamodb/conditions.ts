import db from 'dynalite/db/index.js';
import { valueAt } from './paths.ts';
import type { Condition, Item, Operand, Value } from './types.ts';

/** Evaluates a parsed condition. dynalite's own finds no two maps or lists equal, and reads binary values as text. */
export function holds(condition: Condition, item: Item): boolean {
  const branches = condition.args as Condition[];
  const operator = condition.name ?? condition.type;
  if (operator === 'and') return branches.every((branch) => holds(branch, item));
  if (operator === 'or') return branches.some((branch) => holds(branch, item));
  if (operator === 'not') return !branches.every((branch) => holds(branch, item));

  const [subject, ...others] = (condition.args as Operand[]).map((operand) => resolve(operand, item));
  if (operator === '<>') return !areEqual(subject, others[0]);
  if (operator === 'attribute_not_exists') return subject === undefined;
  if (subject === undefined) return false;
  if (operator === '=' || operator === 'in') return others.some((other) => areEqual(subject, other));
  if (others.includes(undefined)) return false;
  const operands = others as Value[];
  if (operator === 'attribute_type') return db.compare(operator, subject, operands);
  if (operator === 'contains' && !subject.S && !subject.B) {
    return membersOf(subject).some((member) => areEqual(member, operands[0]));
  }
  if (operands.some((operand) => typeOf(operand) !== typeOf(subject))) return false;
  return db.compare(operator, asBytes(subject), operands.map(asBytes));
}

function resolve(operand: Operand, item: Item): Value | undefined {
  if (Array.isArray(operand)) return valueAt(operand, item);
  if (!('args' in operand)) return operand;
  const measured = resolve(operand.args[0] as Operand, item);
  const size = measured && sizeOf(measured);
  return size === undefined ? undefined : { N: String(size) };
}

function sizeOf(value: Value): number | undefined {
  if (value.B !== undefined) return Buffer.byteLength(value.B, 'base64');
  return (value.S ?? value.SS ?? value.NS ?? value.BS ?? value.L ?? (value.M && Object.keys(value.M)))?.length;
}

function typeOf(value: Value): string | undefined {
  return Object.keys(value)[0];
}

function membersOf({ L, SS, NS, BS }: Value): Value[] {
  return L ?? SS?.map((S) => ({ S })) ?? NS?.map((N) => ({ N })) ?? BS?.map((B) => ({ B })) ?? [];
}

function areEqual(a: Value | undefined, b: Value | undefined): boolean {
  return a !== undefined && b !== undefined && JSON.stringify(canonical(a)) === JSON.stringify(canonical(b));
}

/** Sets and maps have no order. Numbers need nothing: dynalite has given them one spelling. */
function canonical(value: Value): unknown {
  const { L, M } = value;
  if (L) return ['L', L.map(canonical)];
  if (M) {
    const names = Object.keys(M).sort();
    return ['M', names, names.map((name) => canonical(M[name] as Value))];
  }
  const set = value.SS ?? value.NS ?? value.BS;
  return set ? [typeOf(value), set.toSorted()] : value;
}

/** One character for each byte, since DynamoDB orders and searches both text and binary values by their bytes. */
function asBytes(value: Value): Value {
  if (value.S !== undefined) return { S: Buffer.from(value.S).toString('latin1') };
  return value.B === undefined ? value : { S: Buffer.from(value.B, 'base64').toString('latin1') };
}

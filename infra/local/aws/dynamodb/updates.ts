import { valueAt } from './paths.ts';
import type { Item, Operand, Path, UpdateClause } from './types.ts';

/**
 * Every clause of an update must see the item as it was before, but dynalite applies them in turn to one copy. This
 * rewrites the clauses so that the order makes no difference.
 */
export function isolateClauses(clauses: UpdateClause[], item: Item): UpdateClause[] {
  const pinned = clauses.map((clause) => (clause.type === 'set' ? { ...clause, val: pin(clause.val, item) } : clause));
  const listRemovals = pinned.filter(isListRemoval).sort((a, b) => b.path.length - a.path.length || last(b) - last(a));
  return [...pinned.filter((clause) => !isListRemoval(clause)), ...listRemovals];
}

/** Replaces a reference to an attribute with a copy, which a later ADD to that attribute cannot change. */
function pin(operand: Operand, item: Item): Operand {
  if (Array.isArray(operand)) return structuredClone(valueAt(operand, item)) ?? operand;
  if (!('args' in operand)) return operand;
  if (operand.name !== 'if_not_exists') return { ...operand, args: operand.args.map((arg) => pin(arg, item)) };
  const [path, fallback] = operand.args as [Path, Operand];
  return pin(valueAt(path, item) ? path : fallback, item);
}

function isListRemoval({ type, path }: UpdateClause): boolean {
  return type === 'remove' && typeof path.at(-1) === 'number';
}

function last({ path }: UpdateClause): number {
  return path.at(-1) as number;
}

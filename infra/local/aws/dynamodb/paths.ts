import type { Item, Path, Value } from './types.ts';

/** What a document path points at. dynalite's own look-up finds a name such as "constructor" on every item. */
export function valueAt(path: Path, item: Item): Value | undefined {
  let value: Value | undefined = { M: item };
  for (const step of path) {
    if (typeof step === 'number') value = value?.L?.[step];
    else value = value?.M && Object.hasOwn(value.M, step) ? value.M[step] : undefined;
  }
  return value;
}

import { fold } from './fold.ts';
import { findPatterns } from './patterns/index.ts';
import { resolveSpans } from './spans.ts';
import { DATA_TYPES, type DataType, DEFAULT_TYPES, type DetectOptions, type Span } from './types.ts';

export { DATA_TYPES, type DataType, DEFAULT_TYPES, type DetectOptions, type Span } from './types.ts';

const DEFAULTS: ReadonlySet<DataType> = new Set(DEFAULT_TYPES);

function wantedTypes(options: DetectOptions | undefined): ReadonlySet<DataType> {
  if (options !== undefined && (typeof options !== 'object' || Array.isArray(options))) {
    throw new TypeError("options must be an object, such as { types: ['person'] }");
  }
  const types = options?.types;
  if (types === undefined) return DEFAULTS;
  if (!Array.isArray(types)) throw new TypeError(`types must be an array of: ${DATA_TYPES.join(', ')}`);
  for (const type of types) {
    if (!DATA_TYPES.includes(type)) {
      throw new RangeError(`Unknown type "${String(type)}". The types are: ${DATA_TYPES.join(', ')}`);
    }
  }
  return new Set(types);
}

/** Finds personal data in a text. The spans are sorted, never overlap and cover whole characters. */
export function detect(text: string, options?: DetectOptions): Span[] {
  if (typeof text !== 'string')
    throw new TypeError(`text must be a string, not ${text === null ? 'null' : typeof text}`);
  const types = wantedTypes(options);
  const folded = fold(text);
  return resolveSpans(text, findPatterns(folded, types));
}

const EVERYDAY = new Set('the a an and will mark may bill hope grace rose page young long white brown'.split(' '));

/** Whether a word is very common in lower-case English, as `will` and `mark` are, even if it is also a name. */
export function isEverydayWord(word: string): boolean {
  return EVERYDAY.has(word.toLowerCase());
}

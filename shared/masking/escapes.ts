import { type Candidate, candidate, unite } from './resolve.ts';
import { overlapping } from './view.ts';

/** With more than one backslash where JSON has been put into JSON. */
const ESCAPE = /\\{1,8}(?:u([\da-fA-F]{4})|([nrt"/]))/g;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export interface Unescaped {
  text: string;
  /** For each offset in it, its end included, the offset in the text that it was read from. */
  offsets: Uint32Array;
}

/** A text with its backslash escapes read, as in JSON pasted into a sentence. Undefined if it has none. */
export function unescaped(source: string): Unescaped | undefined {
  if (source.search(ESCAPE) === -1) return undefined;
  const offsets = new Uint32Array(source.length + 1);
  let length = 0;
  let position = 0;
  const text = source.replace(ESCAPE, (spelling, code: string | undefined, letter: string, start: number) => {
    while (position <= start) offsets[length++] = position++;
    position = start + spelling.length;
    return code ? String.fromCharCode(Number.parseInt(code, 16)) : (CONTROLS[letter] ?? letter);
  });
  while (position <= source.length) offsets[length++] = position++;
  return { text, offsets };
}

/**
 * What was found in a text as it is written and with its escapes read. Both count, since `C:\Users\tom` has no tab in
 * it. But a guess that takes in an escape's letter gives way, or `\nmaria@…` would restore to another address.
 */
export function mergeReadings(
  text: string,
  written: Candidate[],
  read: Candidate[],
  { offsets }: Unescaped,
): Candidate[] {
  const placed = read.map((found) => candidate(found, offsets[found.start] as number, offsets[found.end] as number));
  const covered = unite(placed);
  const givesWay = (found: Candidate): boolean => {
    if (found.source !== 'detected' || text[found.start - 1] !== '\\') return false;
    const [other] = overlapping(covered, found);
    return other !== undefined && other.start <= found.start + 1 && other.end >= found.end;
  };
  return placed.concat(written.filter((found) => !givesWay(found)));
}

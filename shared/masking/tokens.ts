import { once } from '../runtime/once.ts';

/** A word, a run of digits, one character of a script without spaces, or one other character. */
export interface Token {
  start: number;
  end: number;
  /** Its spelling without letter case and Unicode form. */
  folded: string;
  /** Whether a space parts it from a word or number before it: the only spacing that counts. */
  spaced: boolean;
}

const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{sc=${script}}`)
  .join('');
const SOUND_MARKS = '\\uFF9E\\uFF9F';
const LETTER = `[\\p{L}--[${UNSPACED}\\u30FC\\uFF70${SOUND_MARKS}]]`;
const WORD_PART = `${LETTER}[${LETTER}\\p{M}]*`;
const HANGUL_IN_PARTS = '[\\u1100-\\u115F][\\u1160-\\u11FF]+';

// Built on first use: Unicode classes are slow to compile, and most texts need only the first.
const ASCII_TOKENS = /([A-Za-z]+|\d+)|\S/g;
const unicodeTokens = once(
  () =>
    new RegExp(`(${WORD_PART}(?:\\p{Cf}+${WORD_PART})*|\\p{Nd}+)|${HANGUL_IN_PARTS}|\\S[\\p{M}${SOUND_MARKS}]*`, 'gv'),
);
const unspacedCharacter = once(() => new RegExp(`[${UNSPACED}]`, 'u'));

function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

export function hasUnspacedScript(text: string): boolean {
  return !isAscii(text) && unspacedCharacter().test(text);
}

function foldToken(token: string): string {
  if (isAscii(token)) return token.toLowerCase();
  // Through upper case, so that ß meets ss and both sigmas meet. U+0307 is what İ leaves behind.
  return token
    .normalize('NFKC')
    .toUpperCase()
    .toLowerCase()
    .replace(/(?!^)(?:\p{Cf}|\u0307)/gu, '')
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[‐‑–]/g, '-');
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let endOfWord = -1;
  for (const { 0: source, 1: word, index: start } of text.matchAll(isAscii(text) ? ASCII_TOKENS : unicodeTokens())) {
    const end = start + source.length;
    tokens.push({
      start,
      end,
      folded: foldToken(source),
      spaced: word !== undefined && endOfWord !== -1 && endOfWord < start,
    });
    endOfWord = word === undefined ? -1 : end;
  }
  return tokens;
}

export function extend(key: string, { folded, spaced }: Token): string {
  return spaced ? `${key} ${folded}` : key + folded;
}

/** The same for all spellings that differ in letter case, spacing or Unicode form. */
export function fold(text: string): string {
  return tokenize(text).reduce(extend, '');
}

import { type DataType, DEFAULT_TYPES, type DetectOptions, type Span } from '../detection/types.ts';
import type { FieldRule, Slot } from './document.ts';
import { fitsHint } from './key-hints.ts';
import { type KnownSpan, KnownValues } from './known-values.ts';
import { type Candidate, resolveSpans, unite } from './resolve.ts';
import { isNamed } from './spelling.ts';
import { Tokens } from './tokens.ts';
import { contains, type Range, type View } from './view.ts';

export interface Detector {
  detect(text: string, options?: DetectOptions): Span[];
  isEverydayWord(word: string): boolean;
}

export interface MaskOptions {
  terms?: readonly { value: string; type: DataType }[] | undefined;
  fields?: ReadonlyMap<string, FieldRule> | undefined;
  allow?: readonly string[] | undefined;
  types?: readonly DataType[] | undefined;
}

/** No shorter number is a card, a phone or an id by its shape alone. */
const SHORTEST_TELLING_NUMBER = 9;

const INDISPENSABLE = /^(?:will|may|can|..)$/;

function trimmed(text: string): Range {
  const start = text.length - text.trimStart().length;
  return { start, end: Math.max(start, text.trimEnd().length) };
}

/** Decides what to hide in the slots of one request. It remembers its detections, as a request may be planned again. */
export class Finder {
  readonly fields: ReadonlyMap<string, FieldRule>;
  readonly #detector: Detector;
  readonly #types: readonly DataType[];
  readonly #terms = new KnownValues();
  readonly #allowed = new KnownValues();
  readonly #detected = new Map<string, Span[]>();

  constructor(detector: Detector, { terms = [], allow = [], fields = new Map(), types = DEFAULT_TYPES }: MaskOptions) {
    this.fields = fields;
    this.#detector = detector;
    this.#types = types;
    for (const { value, type } of terms) this.#terms.add(value.trim(), type);
    // Any loose type will do: what is allowed is allowed in any letter case.
    for (const value of allow) this.#allowed.add(value.trim(), 'organization');
  }

  /** What to hide in a slot, given the values that are known to be personal. */
  spans(slot: Slot, view: View, known: readonly KnownValues[]): Span[] {
    const { text } = view;
    let tokens: Tokens | undefined;
    const search = (values: KnownValues): KnownSpan[] => {
      if (values.isEmpty) return [];
      tokens ??= new Tokens(text);
      return values.find(tokens);
    };
    const from = (source: Candidate['source']) => (span: Span) => ({ ...span, source });

    let candidates: Candidate[] = [
      ...this.#byKey(slot, text),
      ...search(this.#terms).map(from('term')),
      ...this.#detect(slot, text).map(from('detected')),
      ...known
        .flatMap(search)
        .filter((span) => !this.#isOrdinaryWord(text, span))
        .map(from('known')),
    ].filter((candidate) => !this.#isPartOfIdentifier(slot, text, candidate));
    // Half a number cannot be a string. 500 is not in 0.500, but a card's digits are a card.
    const whole = { start: 0, end: text.length };
    if (slot.kind === 'literal') {
      candidates = candidates
        .filter((span) => span.source === 'detected' || contains(span, whole))
        .map((span) => ({ ...span, ...whole }));
    }
    if (candidates.length === 0) return [];
    return resolveSpans(view, candidates, unite(search(this.#allowed).map(from('term'))));
  }

  #byKey({ field, hint }: Slot, text: string): Candidate[] {
    if (!field && !hint) return [];
    const range = trimmed(text);
    if (range.start === range.end) return [];
    if (field) return [{ ...range, type: field, source: 'field' }];
    const applies = hint && this.#types.includes(hint) && fitsHint(text.slice(range.start, range.end), hint);
    return applies ? [{ ...range, type: hint, source: 'hint' }] : [];
  }

  #detect({ kind, field }: Slot, text: string): Span[] {
    if (field || (kind === 'literal' && (text.length < SHORTEST_TELLING_NUMBER || text.includes('.')))) return [];
    const spans = this.#detected.get(text) ?? this.#detector.detect(text, { types: this.#types });
    this.#detected.set(text, spans);
    return spans;
  }

  /**
   * With Mark Lee or the town of Reading known, "mark" and "reading" in lower case are still words. Someone who has
   * been called just Mark is hidden in any case, unless no sentence could do without the word.
   */
  #isOrdinaryWord(text: string, { start, end, type, spelling, isPart }: KnownSpan): boolean {
    const word = text.slice(start, end);
    if (spelling === undefined || word === spelling || word !== word.toLowerCase()) return false;
    const isCalledSo = type === 'person' && !isPart;
    return (!isCalledSo || INDISPENSABLE.test(word)) && this.#detector.isEverydayWord(word);
  }

  /** In a key such as `bill_total`, an everyday word is no name. */
  #isPartOfIdentifier({ kind }: Slot, text: string, { start, end, type, source }: Candidate): boolean {
    if (kind !== 'key' || source === 'term' || !isNamed(type) || !/^[a-z]\w*$/.test(text)) return false;
    const word = text.slice(start, end).toLowerCase();
    return word.length < text.length && this.#detector.isEverydayWord(word);
  }
}

import type { Span } from '../detection/types.ts';
import { isNamed } from './spelling.ts';
import { contains, overlapping, type Range, type View } from './view.ts';

/** Why a stretch of text is to be hidden. */
export interface Candidate extends Span {
  source: 'field' | 'term' | 'hint' | 'detected' | 'known';
}

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;

/** Among candidates of one length, the lowest gives its type. A shape outranks a guess at a name. */
function rank({ source, type }: Candidate): number {
  if (source === 'field') return 0;
  if (source === 'term') return 1;
  return (isNamed(type) ? 10 : 2) + ['hint', 'known', 'detected'].indexOf(source);
}

/** Joins what overlaps, so that nothing that any candidate would hide is left exposed. The longest gives the type. */
export function unite(candidates: readonly Candidate[]): Candidate[] {
  const united: { span: Candidate; best: Candidate }[] = [];
  for (const candidate of candidates.toSorted((a, b) => a.start - b.start)) {
    const group = united.at(-1);
    if (!group || candidate.start >= group.span.end) {
      united.push({ span: { ...candidate }, best: candidate });
      continue;
    }
    group.span.end = Math.max(group.span.end, candidate.end);
    const lead = candidate.end - candidate.start - (group.best.end - group.best.start);
    if (lead > 0 || (lead === 0 && rank(candidate) < rank(group.best))) group.best = candidate;
  }
  return united.map(({ span, best }) => ({ ...best, start: span.start, end: span.end }));
}

/** What is left of a span around the holes, without the punctuation next to them. */
function around(text: string, span: Candidate, holes: readonly Range[]): Candidate[] {
  if (holes.length === 0) return [span];
  const isFiller = (offset: number): boolean => {
    const character = text.charAt(offset);
    return character.isWellFormed() && !WORD_CHARACTER.test(character);
  };
  const pieces: Candidate[] = [];
  for (let index = 0; index <= holes.length; index++) {
    let start = holes[index - 1]?.end ?? span.start;
    let end = holes[index]?.start ?? span.end;
    while (start < end && isFiller(start)) start++;
    while (start < end && isFiller(end - 1)) end--;
    if (start < end && WORD_CHARACTER.test(text.slice(start, end))) pieces.push({ ...span, start, end });
  }
  return pieces;
}

function isFullName(text: string, { start, end, type }: Candidate): boolean {
  return type === 'person' && /\s/.test(text.slice(start, end));
}

/**
 * A term or a known full name keeps its pseudonym when a guess runs over its edges. A longer value that it is only a
 * part of, such as an email or an address, takes it in.
 */
function yieldToFirm(text: string, candidate: Candidate, firm: readonly Candidate[]): Candidate[] {
  const { source, type } = candidate;
  if (source !== 'detected' || type === 'email' || type === 'url' || type === 'secret') return [candidate];
  const inWay = overlapping(firm, candidate);
  const [only] = inWay;
  const isPart = only && inWay.length === 1 && contains(candidate, only);
  const isRivalName = only && isFullName(text, only) && (type === 'person' || type === 'organization');
  return isPart && !isRivalName ? [candidate] : around(text, candidate, inWay);
}

/** A lookalike stays, or goes whole as part of something else; half of one would not restore. */
function respectLookalikes(candidate: Candidate, { lookalikes }: View): Candidate[] {
  const touched = overlapping(lookalikes, candidate);
  const [first] = touched;
  if (!first) return [candidate];
  const isGuess =
    candidate.source === 'detected' && (isNamed(candidate.type) || first.end - first.start <= 'ID_001'.length);
  if (contains(first, candidate) && (first.issued || isGuess)) return [];
  const end = Math.max(candidate.end, touched.at(-1)?.end ?? 0);
  return [{ ...candidate, start: Math.min(candidate.start, first.start), end }];
}

/** The disjoint spans to replace, in order, at their offsets in the original text. */
export function resolveSpans(view: View, candidates: readonly Candidate[], allowed: readonly Range[]): Span[] {
  const { text } = view;
  const wanted = candidates.filter(
    (candidate) =>
      candidate.source === 'term' || !overlapping(allowed, candidate).some((range) => contains(range, candidate)),
  );
  const firm = unite(
    wanted.filter((span) => span.source === 'term' || (span.source === 'known' && isFullName(text, span))),
  );
  const spans = wanted
    .flatMap((span) => yieldToFirm(text, span, firm))
    .flatMap((span) => respectLookalikes(span, view));
  return unite(spans)
    .flatMap((span) => around(text, span, overlapping(view.issued, span)))
    .map(({ start, end, type }) => ({ start: view.toOriginal(start), end: view.toOriginal(end), type }));
}

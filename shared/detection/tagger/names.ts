import type { DataType, Span } from '../types.ts';
import { tokenAt } from './candidates.ts';
import { isEveryday, Role } from './lexicon.ts';
import type { Belief } from './network.ts';
import { Shape, type Token } from './tokens.ts';

/** A missed name costs more than a needless mask, so well under even odds suffice. */
export const T = { PERSONAL: 0.2, ORG: 0.7, EXTEND: 0.12, ORGW: 0.3, LOWER: 0.2 };

/** A run of tokens that reads as one name. */
interface Name {
  first: number;
  last: number;
  person: number;
  location: number;
  organization: number;
  /** The best odds that any of its tokens has of being a person or a place, and of being any name. */
  personalOdds: number;
  namedOdds: number;
}

function namedOdds(belief: Belief): number {
  return belief.person + belief.location + belief.organization;
}

/** A space, the hyphen of Jean-Luc, or the full stop of an initial or of St. Louis. */
function canJoin(text: string, left: Token, right: Token): boolean {
  if (right.start - left.end > 3) return false;
  const gap = text.slice(left.end, right.start);
  if (gap === ' ' || gap === '-' || gap === '  ' || gap === '_') return true;
  return (
    (gap === '.' || gap === '. ') &&
    (left.end - left.start === 1 || /^(?:st|mt|ft)$/i.test(text.slice(left.start, left.end)))
  );
}

function continues(name: Name, belief: Belief): boolean {
  const wasPerson = name.person > name.location + name.organization;
  const isPerson = belief.person > belief.location + belief.organization;
  return wasPerson === isPerson || belief.begins < namedOdds(belief) / 2;
}

function groupNames(text: string, tokens: Token[], beliefs: Belief[]): Name[] {
  const names: Name[] = [];
  for (const belief of beliefs) {
    const token = tokenAt(tokens, belief.index);
    if (namedOdds(belief) < T.EXTEND || token.facts.role === Role.title) continue;
    let name = names.at(-1);
    if (!name || !canJoin(text, tokenAt(tokens, name.last), token) || !continues(name, belief)) {
      name = { first: belief.index, last: 0, person: 0, location: 0, organization: 0, personalOdds: 0, namedOdds: 0 };
      names.push(name);
    }
    name.last = belief.index;
    name.person += belief.person;
    name.location += belief.location;
    name.organization += belief.organization;
    name.personalOdds = Math.max(name.personalOdds, belief.person + belief.location);
    name.namedOdds = Math.max(name.namedOdds, namedOdds(belief));
  }
  return names;
}

function typeOf(name: Name, tokens: Token[], types: ReadonlySet<DataType>): DataType | undefined {
  const isPersonal = name.personalOdds >= (tokenAt(tokens, name.first).shape === Shape.lower ? T.LOWER : T.PERSONAL);
  const isOrganization = name.organization > name.person + name.location;
  if (isOrganization && types.has('organization') && (isPersonal || name.namedOdds >= T.ORG)) return 'organization';
  if (!isPersonal) return undefined;
  return name.person >= name.location ? 'person' : 'location';
}

function isLowerCaseGrammar(token: Token): boolean {
  return token.facts.role === Role.grammar && token.shape === Shape.lower && !token.phrase;
}

/** Whether a word of a name found elsewhere means that name here. "Will" may open a question, and "rose" be a verb. */
function isMention(token: Token): boolean {
  if (token.end - token.start < 2 || token.facts.role > 0) return false;
  return !isEveryday(token.facts) || (token.shape === Shape.title && !token.opensSentence);
}

function findMentions(text: string, tokens: Token[], known: Map<number, DataType>, taken: Uint8Array): Span[] {
  const mentions: Span[] = [];
  tokens.forEach((token, index) => {
    const type = taken[index] ? undefined : known.get(token.word);
    if (!type || !isMention(token)) return;
    const last = mentions.at(-1);
    if (last?.type === type && last.end + 1 === token.start && text[last.end] === ' ') last.end = token.end;
    else mentions.push({ start: token.start, end: token.end, type });
  });
  return mentions;
}

/** Decides which tokens are names, and finds the other mentions of those names. */
export function findNames(text: string, tokens: Token[], beliefs: Belief[], types: ReadonlySet<DataType>): Span[] {
  const spans: Span[] = [];
  const known = new Map<number, DataType>();
  const taken: number[] = [];
  for (const name of groupNames(text, tokens, beliefs)) {
    const type = typeOf(name, tokens, types);
    if (!type) continue;
    let { first, last } = name;
    while (first <= last && isLowerCaseGrammar(tokenAt(tokens, last))) last--;
    if (first > last) continue;
    spans.push({ start: tokenAt(tokens, first).start, end: tokenAt(tokens, last).end, type });
    for (let index = first; index <= last; index++) {
      taken.push(index);
      if (type === 'person' || first === last) known.set(tokenAt(tokens, index).word, type);
    }
  }
  if (known.size === 0) return spans;
  const isTaken = new Uint8Array(tokens.length);
  for (const index of taken) isTaken[index] = 1;
  return spans.concat(findMentions(text, tokens, known, isTaken));
}

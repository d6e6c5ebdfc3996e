import { type Lexicon, Role, UNKNOWN_WORD } from './lexicon.ts';
import { EDGE, extendKey, isWord, Shape, type Token, tokenize } from './tokens.ts';

const Casing = { none: 0, openingOnly: 1, ordinary: 2, headline: 3, shouted: 4 } as const;
const CODE_SYMBOLS = '={}<>_`[];\\|';

function markPhrase(tokens: Token[], first: number, lexicon: Lexicon): void {
  const opener = tokens[first] ?? EDGE;
  const limit = Math.min(tokens.length, first + opener.facts.phraseLength);
  let key = opener.word;
  for (let last = first + 1; last < limit; last++) {
    key = extendKey(key, tokens[last] ?? EDGE);
    const phrase = lexicon.lookUp(key);
    if (phrase === UNKNOWN_WORD) continue;
    for (let index = first; index <= last; index++) {
      const token = tokens[index] ?? EDGE;
      token.phrase = phrase;
      token.phrasePart = index === first ? 0 : 1 + Number(index === last);
    }
  }
}

function casingOf(words: number, capitalised: number, shouted: number, opensCapitalised: boolean): number {
  if (shouted > words * 0.7) return Casing.shouted;
  if (words > 2 && capitalised > (words - 1) * 0.6) return Casing.headline;
  if (capitalised > 0) return Casing.ordinary;
  return opensCapitalised ? Casing.openingOnly : Casing.none;
}

/** A capital says much in a tidy sentence, and nothing in a headline, in German or in code. */
function describeSentence(text: string, tokens: Token[], from: number, to: number): void {
  let opener: Token | undefined;
  let words = 0;
  let capitalised = 0;
  let shouted = 0;
  let english = 0;
  let foreign = 0;
  let technical = 0;
  for (let index = from; index < to; index++) {
    const token = tokens[index] ?? EDGE;
    if (token.shape === Shape.symbol && CODE_SYMBOLS.includes(text.charAt(token.start))) technical++;
    if (!isWord(token)) continue;
    words++;
    if (opener && token.shape !== Shape.lower && token.shape !== Shape.initial) capitalised++;
    if (token.shape === Shape.upper || token.shape === Shape.initial) shouted++;
    if (token.facts.role === Role.grammar) english++;
    if (token.facts.role === Role.foreignGrammar) foreign++;
    if (token.facts.brand >= 8 || token.shape === Shape.mixed) technical++;
    opener ??= token;
  }
  if (!opener) return;
  opener.opensSentence = true;
  const casing = casingOf(words, capitalised, shouted, opener.shape !== Shape.lower);
  const register = foreign > english ? 3 : Math.min(2, Math.ceil(technical / 2));
  for (let index = from; index < to; index++) {
    const token = tokens[index] ?? EDGE;
    token.casing = casing;
    token.register = register;
  }
}

function endsSentence(text: string, tokens: Token[], index: number): boolean {
  const token = tokens[index] ?? EDGE;
  if (token.shape !== Shape.symbol) return token.shape === Shape.newline;
  if (!'.!?'.includes(text.charAt(token.start)) || tokens[index + 1]?.isGlued) return false;
  const previous = tokens[index - 1] ?? EDGE;
  return previous.facts.role !== Role.title && previous.shape !== Shape.initial;
}

/** Tokenizes folded text, and notes on each token what the lexicon and its sentence say about it. */
export function annotate(text: string, lexicon: Lexicon): Token[] {
  const tokens = tokenize(text);
  for (const token of tokens) {
    if (isWord(token)) token.facts = lexicon.lookUp(token.word);
  }
  let sentenceStart = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? EDGE;
    if (token.facts.phraseLength > 0 && !token.phrase) markPhrase(tokens, index, lexicon);
    if (index === tokens.length - 1 || endsSentence(text, tokens, index)) {
      describeSentence(text, tokens, sentenceStart, index + 1);
      sentenceStart = index + 1;
    }
  }
  return tokens;
}

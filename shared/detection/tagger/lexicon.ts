/** What the word lists say about a word or a phrase. Each fact is a small number, and 0 means "not listed". */
export const FACTS = [
  /** As a lower-case English word: 1 for the commonest, up to 6 for the rarest. */
  'rarity',
  /** How often it is spoken, on a logarithmic scale. */
  'frequency',
  /** Bits: 1 mostly capitalised in subtitles, 2 capitalised in a dictionary, 4 an acronym there. */
  'capitals',
  /** 1 to 3, by how widely it is a given name, and a family name. */
  'given',
  'family',
  /** 1 if a long list of people's names has it. */
  'census',
  /** 1 to 5, by the population of the largest city of that name. */
  'city',
  /** 1 a region, 2 a region of an English-speaking country, 3 a country. */
  'region',
  /** Bits: 1 a known person, 2 a known place, 4 an organization, 8 a people, language or other proper noun. */
  'proper',
  /** The commonest WordNet category of the lower-case word. */
  'sense',
  /** Bits: 1 a brand, 2 a company, 4 a software term, 8 a well-known product or technology. */
  'brand',
  /** A closed class of words: see `Role`. */
  'role',
  /** The tokens in the longest listed phrase that it begins. */
  'phraseLength',
] as const;

export const Role = {
  grammar: 1,
  title: 2,
  particle: 3,
  calendar: 4,
  relation: 5,
  placeNoun: 6,
  organizationNoun: 7,
  foreignGrammar: 8,
  slang: 9,
} as const;

export type WordFacts = Record<(typeof FACTS)[number], number>;

/** Words are sorted into buckets by the top half of their key, and share the few distinct rows of facts. */
export interface LexiconTables {
  bucketStarts: Uint32Array;
  keyEnds: Uint16Array;
  factRows: Uint16Array;
  facts: Uint8Array;
}

export function readFacts(values: ArrayLike<number>): WordFacts {
  return Object.fromEntries(FACTS.map((fact, index) => [fact, values[index] ?? 0])) as WordFacts;
}

export const UNKNOWN_WORD = readFacts([]);

export function isEveryday(facts: WordFacts): boolean {
  return facts.rarity === 1 || facts.rarity === 2 || facts.role === Role.grammar;
}

export class Lexicon {
  readonly #tables: LexiconTables;
  readonly #rows: (WordFacts | undefined)[];

  constructor(tables: LexiconTables) {
    this.#tables = tables;
    this.#rows = new Array(tables.facts.length / FACTS.length);
  }

  lookUp(key: number): WordFacts {
    const { bucketStarts, keyEnds, factRows, facts } = this.#tables;
    const bucket = key >>> 16;
    const end = bucketStarts[bucket + 1] ?? 0;
    for (let entry = bucketStarts[bucket] ?? 0; entry < end; entry++) {
      if (keyEnds[entry] !== (key & 0xffff)) continue;
      const row = factRows[entry] ?? 0;
      this.#rows[row] ??= readFacts(facts.subarray(row * FACTS.length));
      return this.#rows[row];
    }
    return UNKNOWN_WORD;
  }
}

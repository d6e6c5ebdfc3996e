/** The kinds of personal data that are looked for unless the caller names others. */
export const DEFAULT_TYPES = [
  'person',
  'location',
  'id',
  'amount',
  'email',
  'phone',
  'card',
  'iban',
  'ip',
  'secret',
] as const;

export const DATA_TYPES = [...DEFAULT_TYPES, 'organization', 'url', 'date'] as const;

export type DataType = (typeof DATA_TYPES)[number];

/** A stretch of text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
  type: DataType;
}

export interface DetectOptions {
  /** Detect only these. The default is every type but `organization`, `url` and `date`. */
  types?: readonly DataType[];
}

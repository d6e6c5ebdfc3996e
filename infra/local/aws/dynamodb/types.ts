/** An attribute in wire format: numbers are decimal strings and binary values are base64. */
export interface Value {
  S?: string;
  N?: string;
  B?: string;
  SS?: string[];
  NS?: string[];
  BS?: string[];
  BOOL?: boolean;
  NULL?: boolean;
  L?: Value[];
  M?: Item;
}

export type Item = Record<string, Value>;
export type KeySchema = { AttributeName: string }[];

export interface Index {
  IndexName: string;
  IndexStatus?: string;
  KeySchema: KeySchema;
  Projection: { ProjectionType: string; NonKeyAttributes?: string[] };
}

export interface Table {
  TableName: string;
  TableStatus: string;
  KeySchema: KeySchema;
  GlobalSecondaryIndexes?: Index[];
  LocalSecondaryIndexes?: Index[];
}

/** Expressions, as dynalite's parsers return them. */
export type Path = (string | number)[];
export type Operand = Path | Value | { type: string; name?: string; args: Operand[] };

export interface Condition {
  type: string;
  name?: string;
  args: Condition[] | Operand[];
}

export type UpdateClause =
  { type: 'set'; path: Path; val: Operand } | { type: 'add' | 'delete' | 'remove'; path: Path };

export interface Range {
  gt?: string;
  gte?: string;
  lt?: string;
  lte?: string;
  reverse?: boolean;
}

export type Callback<Result = unknown> = (error?: unknown, result?: Result) => void;

/** One key space of the store, as dynalite's actions use it. */
export interface Section {
  get(key: string, done: Callback): void;
  put(key: string, value: unknown, done: Callback): void;
  del(key: string, done: Callback): void;
  lock(key: string, run: (release: (done: Callback) => Callback) => void): void;
}

export interface Snapshot {
  close(): Promise<void>;
}

export type Change = { type: 'put'; key: string; value: unknown } | { type: 'del'; key: string };

/** The part of dynalite's LevelDB handle that is used here. */
export interface Level {
  open(): Promise<void>;
  close(): Promise<void>;
  getSync(key: string, options?: { snapshot?: Snapshot }): unknown;
  iterator(options: Range & { snapshot?: Snapshot }): AsyncIterable<[string, unknown]>;
  batch(changes: Change[]): Promise<void>;
  snapshot(): Snapshot;
  compactRange(start: string, end: string): Promise<void>;
}

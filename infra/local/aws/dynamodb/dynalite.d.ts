// dynalite ships no types. These cover the modules that the stand-in calls in process.

declare module 'dynalite/actions/*' {
  export default function action(store: object, input: object, done: import('./types.ts').Callback<object>): void;
}

declare module 'dynalite/validations/index.js' {
  const validations: {
    checkTypes(input: object, types: object): Record<string, unknown>;
    checkValidations(input: object, types: object, custom: unknown, store: object): void;
  };
  export default validations;
}

declare module 'dynalite/validations/*' {
  const rules: { types: object; custom?: unknown };
  export default rules;
}

declare module 'dynalite/db/index.js' {
  type Item = import('./types.ts').Item;
  type Path = import('./types.ts').Path;
  type Value = import('./types.ts').Value;
  type Table = import('./types.ts').Table;

  const db: {
    create(options: { path: string }): { db: import('./types.ts').Level };
    createKey(item: Item, table: Table, schema?: import('./types.ts').KeySchema): string;
    validateKey(key: Item, table: Table): Error | undefined;
    validateItem(item: Item, table: Table): Error | undefined;
    validateUpdates(legacy: undefined, updates: unknown, table: Table): Error | undefined;
    checkConditional(input: object, item: Item | undefined): Error | null | undefined;
    compare(operator: string, subject: Value, operands: Value[]): boolean;
    mapPaths(paths: (Path | string)[], item: Item): Item;
    itemSize(item: Item): number;
  };
  export default db;
}

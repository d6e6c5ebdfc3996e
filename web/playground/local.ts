// What only the local service offers: a look into the database, and a sign-in without a password.

type Item = Record<string, unknown> & { pk: string; sk: string };

export interface Row {
  table: string;
  item: Item;
}

async function callLocal<Answer>(name: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(`/_local/${name}`, init);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

export async function signIn(): Promise<string> {
  const body = JSON.stringify({ sub: 'playground' });
  return (await callLocal<{ token: string }>('token', { method: 'POST', body })).token;
}

export async function readDatabase(): Promise<Row[]> {
  const { tables } = await callLocal<{ tables: Record<string, Item[]> }>('dump');
  return Object.entries(tables).flatMap(([table, items]) => items.map((item) => ({ table, item })));
}

export function keyOf({ table, item }: Row): string {
  return `${table} ${item.pk} ${item.sk}`;
}

/** The rows that name the session, or the vault that its content is filed under. */
export function rowsOfSession(rows: Row[], id: string): Row[] {
  const vault = rows.find(({ item }) => item.pk === `session#${id}`)?.item.vault;
  const names = typeof vault === 'string' ? [id, vault] : [id];
  return rows.filter((row) => names.some((name) => keyOf(row).includes(name)));
}

/** Nothing joins a snapshot to its session, so it can only be found as a row that was not there a moment ago. */
export function newSnapshots(before: Row[], after: Row[]): Row[] {
  const known = new Set(before.map(keyOf));
  return after.filter((row) => row.item.pk.startsWith('snapshots#') && !known.has(keyOf(row)));
}

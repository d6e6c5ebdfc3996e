import { type Erasure, LetheClient, type Session } from '../../client/index.ts';
import { clearPieces, maskedPieces, type Piece } from './highlights.ts';
import { keyOf, newSnapshots, type Row, readDatabase, rowsOfSession, signIn } from './local.ts';

export interface Turn {
  written: Piece[];
  sent: Piece[];
  restored: Piece[];
}

export interface Aftermath {
  receipt: string | undefined;
  erasure: Erasure | undefined;
  /** What the session had, and which of those rows are still there. */
  rows: Row[];
  remaining: Set<string>;
  snapshots: Row[];
}

const MODEL = 'echo';

let accountToken: string | undefined;

export const lethe: LetheClient = new LetheClient({ url: location.origin, accountToken: () => accountToken });

function echoOf(text: string): string {
  return `You said: ${text}`;
}

/** Sends a message as an app would, through the session's `fetch`, to a model that only repeats what it is sent. */
export async function say(session: Session, text: string): Promise<Turn> {
  let sent = '';
  const ask = session.fetchWith({
    async fetch(_, init) {
      sent = JSON.parse(String(init?.body)).messages[0].content;
      return Response.json({ choices: [{ message: { role: 'assistant', content: echoOf(sent) } }] });
    },
  });
  const message = { role: 'user', content: text } as const;
  const body = JSON.stringify({ model: MODEL, messages: [message] });
  const reply = await (await ask('/echo/chat/completions', { method: 'POST', body })).json();
  if (reply.error) throw new Error(reply.error.message);

  const restored: string = reply.choices[0].message.content;
  await session.append(message, { role: 'assistant', content: restored, model_code: MODEL });
  const values = new Map((await session.mappings().all()).map(({ pseudonym, value }) => [pseudonym, String(value)]));
  return {
    written: clearPieces(text, sent, values),
    sent: maskedPieces(sent, values),
    restored: clearPieces(restored, echoOf(sent), values),
  };
}

export async function saveToAccount(session: Session): Promise<void> {
  accountToken = await signIn();
  await session.claim();
}

export async function erase(session: Session): Promise<Aftermath> {
  const before = await readDatabase();
  const { receipt } = await session.erase();
  accountToken = undefined;
  const after = await readDatabase();
  return {
    receipt,
    erasure: receipt ? await lethe.erasure(receipt) : undefined,
    rows: rowsOfSession(before, session.id),
    remaining: new Set(after.map(keyOf)),
    snapshots: newSnapshots(before, after),
  };
}

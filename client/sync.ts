import type { Conversation, SyncedConversation } from './types.ts';

export interface SyncAnswer {
  items: SyncedConversation[];
  next_cursor: string | null;
}

type Send = (part: { conversations: readonly Conversation[]; cursor: string | null }) => Promise<SyncAnswer>;

/** A character takes three bytes at most, so this many fit a request's 1 MiB. */
const MOST_CHARACTERS = 340_000;

function halves<Item>(items: readonly Item[]): Item[][] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

/** The conversations in order, in parts that each fit a request. */
function partsOf(conversations: readonly Conversation[]): (readonly Conversation[])[] {
  const [first] = conversations;
  if (!first || JSON.stringify(conversations).length <= MOST_CHARACTERS) return [conversations];
  if (conversations.length > 1) return halves(conversations).flatMap(partsOf);
  if (first.messages.length < 2) return [conversations];
  return halves(first.messages).flatMap((messages) => partsOf([{ ...first, messages }]));
}

/** Sends every part to its end, and adds up what the answers say of each conversation. */
export async function syncConversations(all: readonly Conversation[], send: Send): Promise<SyncedConversation[]> {
  const totals = new Map<string, SyncedConversation>();
  for (const conversations of partsOf(all)) {
    let cursor: string | null = null;
    do {
      const answer: SyncAnswer = await send({ conversations, cursor });
      for (const item of answer.items) {
        const earlier = totals.get(item.id);
        for (const count of ['stored', 'duplicates', 'moved_tokens'] as const) item[count] += earlier?.[count] ?? 0;
        totals.set(item.id, item);
      }
      cursor = answer.next_cursor;
    } while (cursor);
  }
  return [...totals.values()];
}

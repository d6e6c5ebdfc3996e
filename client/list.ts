import type { Page, PageQuery } from './types.ts';

/** A list that is read when it is asked for: item by item with `for await`, whole, or a page at a time. */
export interface List<Item> extends AsyncIterable<Item> {
  all(): Promise<Item[]>;
  page(query?: PageQuery): Promise<Page<Item>>;
}

export function listOf<Item>(page: List<Item>['page']): List<Item> {
  async function* items(): AsyncGenerator<Item> {
    let cursor: string | null = null;
    do {
      const next: Page<Item> = await page({ cursor });
      yield* next.items;
      cursor = next.next_cursor;
    } while (cursor);
  }
  async function all(): Promise<Item[]> {
    const found: Item[] = [];
    for await (const item of items()) found.push(item);
    return found;
  }
  return { page, all, [Symbol.asyncIterator]: items };
}

import { useEffect, useRef, useState } from 'preact/hooks';
import { type Query, useApi } from './api.ts';
import type { Page, ReportName } from './reports.ts';

export interface Report<Name extends ReportName> {
  name: Name;
  query: Query;
  data: Page<Name> | undefined;
  failure: string | undefined;
  isLoading: boolean;
  reload(): void;
  /** Adds the next page, or tries again the one that failed. */
  carryOn(): void;
}

interface Progress<Name extends ReportName> {
  key: string;
  data?: Page<Name> | undefined;
  failure?: string;
  isLoading: boolean;
}

function usePages<Name extends ReportName>(name: Name, query: Query, limit: number, isWhole: boolean): Report<Name> {
  const api = useApi();
  const key = JSON.stringify([name, query]);
  const [progress, setProgress] = useState<Progress<Name>>({ key, isLoading: true });
  const loading = useRef<AbortController | null>(null);

  async function load(earlier?: Page<Name>): Promise<void> {
    loading.current?.abort();
    loading.current = new AbortController();
    const { signal } = loading.current;
    setProgress((last) => ({ key, data: last.key === key ? last.data : undefined, isLoading: true }));
    try {
      let data = earlier;
      do {
        const page = await api.page(name, { ...query, limit: `${limit}`, cursor: data?.next_cursor ?? '' }, signal);
        data = Object.assign(page, { items: [...(data?.items ?? []), ...page.items] });
      } while (isWhole && data.next_cursor);
      if (!signal.aborted) setProgress({ key, data, isLoading: false });
    } catch (error) {
      if (!signal.aborted) setProgress({ key, data: earlier, failure: (error as Error).message, isLoading: false });
    }
  }

  useEffect(() => {
    load();
    return () => loading.current?.abort();
  }, [key]);

  // Figures of one range are never shown under another.
  const { data, failure, isLoading }: Progress<Name> = progress.key === key ? progress : { key, isLoading: true };
  return { name, query, data, failure, isLoading, reload: () => load(), carryOn: () => load(data) };
}

/** Every page of a report, since a sum over some of them would be wrong. */
export function useReport<Name extends ReportName>(name: Name, query: Query = {}): Report<Name> {
  return usePages(name, query, 5000, true);
}

/** A list that has no bound, a page at a time. */
export function useList<Name extends ReportName>(name: Name, query: Query, pageSize = 50): Report<Name> {
  return usePages(name, query, pageSize, false);
}

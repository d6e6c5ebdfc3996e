type Awaitable<Value> = Value | Promise<Value>;

/** The shape of `localStorage`, and of React Native's `AsyncStorage`. */
export interface Store {
  getItem(key: string): Awaitable<string | null | undefined>;
  setItem(key: string, value: string): Awaitable<unknown>;
  removeItem(key: string): Awaitable<unknown>;
}

const PROBE_KEY = 'app:anon_probe';

function memoryStore(): Store {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key),
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** Even naming a storage throws where it is denied. */
function webStore(name: 'localStorage' | 'sessionStorage'): Store[] {
  try {
    return globalThis.window?.[name] ? [window[name]] : [];
  } catch {
    return [];
  }
}

/** Keeps each value in several stores, and believes the first of them that works. The last is memory. */
export class MirroredStorage {
  /** Whether other tabs write to it too. */
  readonly isShared: boolean;
  private readonly stores: Store[];
  /** Those whose last write failed, so that what they hold is out of date. */
  private readonly failing = new Set<Store>();
  private probed: Promise<void> | undefined;

  constructor(keys: readonly string[], own: Store | undefined) {
    const shared = own ? [] : webStore('localStorage');
    const mirrors = [...(own ? [] : webStore('sessionStorage')), memoryStore()];
    this.stores = [...(own ? [own] : shared), ...mirrors];
    this.isShared = shared.length > 0;
    if (!this.isShared) return;
    window.addEventListener('storage', ({ storageArea, key, newValue }) => {
      // A null key means that the storage was cleared.
      const changed = keys.filter((name) => storageArea === shared[0] && (key ?? name) === name);
      for (const name of changed) this.write(name, newValue, mirrors);
    });
  }

  async read(key: string): Promise<string | undefined> {
    // A full storage reads well but holds nothing new, which only a write reveals.
    this.probed ??= this.isShared ? this.write(PROBE_KEY, '1').then(() => this.write(PROBE_KEY, null)) : undefined;
    await this.probed;
    return (await this.readEach(key, (store) => !this.failing.has(store)))[0];
  }

  /** Whether any store has the key, even one that can no longer be written. */
  async has(key: string): Promise<boolean> {
    return (await this.readEach(key, () => true)).some(Boolean);
  }

  /** Null removes the key. */
  async write(key: string, value: string | null, stores = this.stores): Promise<void> {
    const writes = stores.map(async (store) => {
      try {
        await (value === null ? store.removeItem(key) : store.setItem(key, value));
        if (value !== null) this.failing.delete(store);
      } catch {
        this.failing.add(store);
      }
    });
    await Promise.all(writes);
  }

  /** What each chosen store holds, leaving out those that refuse to say. */
  private async readEach(key: string, isChosen: (store: Store) => boolean): Promise<(string | undefined)[]> {
    const reads = await Promise.allSettled(this.stores.filter(isChosen).map(async (store) => store.getItem(key)));
    return reads.flatMap((read) => (read.status === 'fulfilled' ? [read.value ?? undefined] : []));
  }
}

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AnonymousId } from '../../dist/client.js';

const KEY = 'app:anon_session';
const START = '2026-03-01T00:00:00.000Z';

function device(options = {}) {
  const items = new Map();
  const store = {
    getItem: async (key) => items.get(key) ?? null,
    setItem: async (key, value) => void items.set(key, value),
    removeItem: async (key) => void items.delete(key),
  };
  return { items, store, launch: () => new AnonymousId({ store, ...options }) };
}

const wait = (hours: number) => vi.setSystemTime(Date.now() + hours * 3_600_000);

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date(START) }));
afterEach(() => vi.useRealTimers());

test('it is made on first use, once, and stored in its documented form', async () => {
  const { items, launch } = device();
  const anonymous = launch();
  expect(await anonymous.peek()).toBeUndefined();
  expect(items.size).toBe(0);

  const [id, same] = await Promise.all([anonymous.get(), anonymous.get()]);
  expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(same).toBe(id);
  expect(JSON.parse(items.get(KEY))).toEqual({ id, createdAt: START, lastUsedAt: START, ttlHours: 24, version: 1 });
  expect(await launch().get()).toBe(id);
});

test.each([24, 12])('with %i hours, use renews it and 90%% of that idle replaces it', async (ttlHours) => {
  const anonymous = device({ ttlHours }).launch();
  const id = await anonymous.get();
  for (let visit = 0; visit < 3; visit++) {
    wait(ttlHours * 0.89);
    expect(await anonymous.get()).toBe(id);
  }
  wait(ttlHours * 0.91);
  const second = await anonymous.get();
  expect(second).not.toBe(id);
  wait(ttlHours * 2);
  expect([id, second]).not.toContain(await anonymous.get());
});

test('a reset replaces it', async () => {
  const anonymous = device().launch();
  const id = await anonymous.get();
  const next = await anonymous.reset();
  expect(next).not.toBe(id);
  expect(await anonymous.get()).toBe(next);
});

test.each([
  ['no JSON', () => '{"id":'],
  ['null', () => 'null'],
  ['another version', (stored) => JSON.stringify({ ...stored, version: 2 })],
  ['an id that is no UUID', (stored) => JSON.stringify({ ...stored, id: 'jo@example.org' })],
  ['a time that is none', (stored) => JSON.stringify({ ...stored, lastUsedAt: 'soon' })],
  ['a time far ahead', (stored) => JSON.stringify({ ...stored, lastUsedAt: '2030-01-01T00:00:00Z' })],
])('storage that holds %s is replaced', async (_, corrupt) => {
  const { items, launch } = device();
  const id = await launch().get();
  items.set(KEY, corrupt(JSON.parse(items.get(KEY))));
  const next = await launch().get();
  expect(next).toHaveLength(36);
  expect(next).not.toBe(id);
  expect(JSON.parse(items.get(KEY)).id).toBe(next);
});

test('a store that fails leaves it in memory', async () => {
  const fail = () => Promise.reject(new Error('denied'));
  const anonymous = new AnonymousId({ store: { getItem: fail, setItem: fail, removeItem: fail } });
  const id = await anonymous.get();
  expect(id).toHaveLength(36);
  expect(await anonymous.get()).toBe(id);
});

test('opting out clears it, lasts through a restart, and ends with a new id', async () => {
  const { items, launch } = device();
  const id = await launch().get();
  await launch().optOut();
  const anonymous = launch();
  expect([await anonymous.get(), await anonymous.reset(), await anonymous.peek()]).toEqual(Array(3).fill(undefined));
  expect([...items.keys()]).toEqual(['app:anon_opt_out']);
  await anonymous.optIn();
  expect([id, undefined]).not.toContain(await anonymous.get());
});

import { FUNCTION_SIZES } from '../../infra/function-sizes.ts';
import { TABLES } from '../../shared/storage/tables.ts';
import { MINUTES, newSession } from '../api/support.ts';
import type { AwsCall } from '../support/aws-calls.ts';
import { callsOf, chat, type Rig } from './rig.ts';

/** List prices in us-east-1, in dollars a million. */
const PRICES = { write: 0.625, read: 0.125, kms: 3, request: 1 + 0.2, gbSecond: 13.3334, logKb: 0.5 / 1.024 ** 2 };
/** Assumed, since AWS's latencies cannot be measured here. */
const BILLED_SECONDS = 0.03;
const ACCESS_LOG_BYTES = 150;

function sizeOf(value): number {
  if ('S' in value) return Buffer.byteLength(value.S);
  if ('N' in value) return Math.ceil(value.N.length / 2) + 1;
  if ('B' in value) return Buffer.byteLength(value.B, 'base64');
  if ('M' in value) return 3 + Object.keys(value.M).length + itemSize(value.M);
  if ('L' in value) return 3 + value.L.reduce((sum, member) => sum + 1 + sizeOf(member), 0);
  return 1;
}

function itemSize(item = {}): number {
  return Object.entries(item).reduce((sum, [name, value]) => sum + Buffer.byteLength(name) + sizeOf(value), 0);
}

/** Counts capacity units by DynamoDB's published rules, keeping the items that it has seen written. */
class Meter {
  units = { write: 0, read: 0, kms: 0 };
  readonly #items = new Map();

  add({ service, operation, input }: AwsCall) {
    if (service === 'kms') this.units.kms++;
    else if (operation === 'TransactWriteItems')
      for (const item of input.TransactItems) this.#write(Object.values(item)[0], 2);
    else if (operation === 'GetItem') this.#read([this.#items.get(this.#name(input.Key))]);
    else if (operation === 'Query') this.#read(this.#inRange(input.ExpressionAttributeValues));
    else if (/^(?:Put|Update|Delete)Item$/.test(operation)) this.#write(input, 1);
    else throw new Error(`The meter cannot price ${operation}`);
  }

  #name({ pk, sk }) {
    return `${pk.S} ${sk.S}`;
  }

  #inRange({ ':partition': partition, ':low': low, ':high': high }) {
    return [...this.#items.values()].filter(({ pk, sk }) => pk.S === partition.S && sk.S >= low.S && sk.S <= high.S);
  }

  #read(items) {
    this.units.read += Math.max(1, Math.ceil(items.reduce((sum, item) => sum + itemSize(item), 0) / 4096));
  }

  #write({ Item, Key }, factor: number) {
    const name = this.#name(Item ?? Key);
    const old = this.#items.get(name);
    this.units.write += factor * Math.max(1, Math.ceil(Math.max(itemSize(old), itemSize(Item)) / 1024));
    for (const { sortKey } of TABLES.sessions.indexes) {
      const [before, after] = [old?.[sortKey]?.N, Item?.[sortKey]?.N];
      if (before !== after) this.units.write += [before, after].filter(Boolean).length;
    }
    if (Item) this.#items.set(name, Item);
  }
}

/** Sessions of 20 turns, in which the first call maps ten values and every fifth one more. */
async function price(rig: Rig, beforeCall: () => Promise<unknown>) {
  const meter = new Meter();
  rig.service.aws.calls.length = 0;
  const session = await newSession(rig.service);
  for (const call of rig.service.aws.calls) meter.add(call);
  meter.units = { write: 0, read: 0, kms: 0 };
  const logged = rig.service.logs().length;
  const turns = 20;
  for (let turn = 0; turn < turns; turn++) {
    await beforeCall();
    for (const call of await callsOf(rig, () => session.hide(chat(Math.floor(turn / 5))))) meter.add(call);
  }
  const [write, read, kms] = Object.values(meter.units).map((units) => units / turns);
  const logKb = ((rig.service.logs().length - logged) / turns + ACCESS_LOG_BYTES) / 1024;
  const gbSeconds = (FUNCTION_SIZES.pseudonyms.memoryMb / 1024) * BILLED_SECONDS;
  const dollars =
    write * PRICES.write +
    read * PRICES.read +
    kms * PRICES.kms +
    PRICES.request +
    gbSeconds * PRICES.gbSecond +
    logKb * PRICES.logKb;
  return {
    figure: `$${dollars.toFixed(2)} (${write} write units, ${read} read units, ${kms} KMS calls)`,
    target: '$6',
    met: dollars <= 6,
  };
}

export async function cost(rig: Rig) {
  return [
    { measure: 'A million 2 KB pseudonymize calls', ...(await price(rig, async () => {})) },
    { measure: '  if every call finds cold caches', ...(await price(rig, () => rig.service.advance(6 * MINUTES))) },
  ];
}

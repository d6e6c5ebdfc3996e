import { existsSync, readFileSync } from 'node:fs';
import { replacePrivateFile } from './aws/private-files.ts';

/** The service's clock: the machine's, plus an offset that survives restarts. */
export class Clock {
  /** Milliseconds, in memory that the functions' worker threads share. */
  readonly offset = new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
    if (!existsSync(file)) return;
    const saved = readFileSync(file, 'utf8').trim();
    if (!/^\d+$/.test(saved)) throw new Error(`${file} is damaged. Delete it to return to the machine's time.`);
    Atomics.store(this.offset, 0, BigInt(saved));
  }

  now(): number {
    return Date.now() + Number(Atomics.load(this.offset, 0));
  }

  advance(seconds: number): void {
    const offset = Atomics.load(this.offset, 0) + BigInt(Math.round(seconds * 1000));
    replacePrivateFile(this.#file, `${offset}\n`);
    Atomics.store(this.offset, 0, offset);
  }
}

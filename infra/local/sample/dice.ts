import { createHash } from 'node:crypto';

/** Chance that repeats: the same name gives the same throws, whatever runs beside it. */
export class Dice {
  readonly #name: string;
  #throws = 0;

  constructor(name: string) {
    this.#name = name;
  }

  #bytes(): Buffer {
    return createHash('sha256')
      .update(`${this.#name}/${this.#throws++}`)
      .digest();
  }

  #fraction(): number {
    return this.#bytes().readUInt32BE() / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.#fraction() < probability;
  }

  /** Both bounds are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.#fraction() * (most - least + 1));
  }

  /** The earlier an option stands, the likelier it is, as in real traffic. */
  pick<Option>(options: readonly Option[]): Option {
    return options[Math.floor(this.#fraction() ** 1.6 * options.length)] as Option;
  }

  id(): string {
    return this.#bytes()
      .toString('hex')
      .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
  }
}

import { chmodSync, type FSWatcher, readdirSync, realpathSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import db from 'dynalite/db/index.js';
import { makePrivateFolder, PRIVATE_FILE } from '../private-files.ts';
import type { Level } from './types.ts';
import { View } from './view.ts';

// A second attempt on LevelDB's lock from the process that holds it would release it, so that case is caught here.
const foldersInUse = new Set<string>();

/**
 * LevelDB with serializable access. Writers take turns and commit one atomic batch each, which LevelDB's log replays
 * whole or not at all after a crash. Readers work on snapshots and never wait.
 */
export class Database {
  readonly #level: Level;
  readonly #folder: string;
  readonly #watcher: FSWatcher;
  #lastWrite: Promise<unknown> = Promise.resolve();

  static async open(path: string): Promise<Database> {
    const folder = realpathSync(makePrivateFolder(path));
    if (foldersInUse.has(folder)) throw inUse(path);
    foldersInUse.add(folder);
    try {
      const level = db.create({ path: folder }).db;
      await level.open();
      return new Database(level, folder);
    } catch (error) {
      foldersInUse.delete(folder);
      const { cause } = error as { cause?: NodeJS.ErrnoException };
      if (cause?.code === 'LEVEL_LOCKED') throw inUse(path);
      throw new Error(`The database in ${path} cannot be opened: ${(cause ?? (error as Error)).message}`, { cause });
    }
  }

  private constructor(level: Level, folder: string) {
    this.#level = level;
    this.#folder = folder;
    // LevelDB takes its files' modes from the umask, which is not ours to change.
    this.#watcher = watch(folder, { persistent: false }, (event) => event === 'rename' && this.#hideFiles());
    this.#hideFiles();
  }

  async read<Result>(work: (view: View) => Promise<Result> | Result): Promise<Result> {
    const snapshot = this.#level.snapshot();
    try {
      return await work(new View(this.#level, snapshot));
    } finally {
      await snapshot.close();
    }
  }

  /** Commits what `work` changed, unless it throws. */
  write<Result>(work: (view: View) => Promise<Result> | Result): Promise<Result> {
    const written = this.#lastWrite.then(async () => {
      const view = new View(this.#level);
      const result = await work(view);
      await this.#level.batch([...view.changes.values()]);
      return result;
    });
    this.#lastWrite = written.catch(() => undefined);
    return written;
  }

  async close(): Promise<void> {
    await this.#lastWrite;
    await this.#level.close();
    this.#watcher.close();
    this.#hideFiles();
    foldersInUse.delete(this.#folder);
  }

  #hideFiles(): void {
    try {
      for (const name of readdirSync(this.#folder)) chmodSync(join(this.#folder, name), PRIVATE_FILE);
    } catch {
      // LevelDB has just removed a file, and that event brings us back here.
    }
  }
}

function inUse(path: string): Error {
  return new Error(`The data folder ${dirname(path)} is in use by another Lethe. Stop it, or choose another folder.`);
}

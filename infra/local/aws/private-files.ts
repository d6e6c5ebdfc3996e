import {
  chmodSync,
  existsSync,
  type FSWatcher,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

export const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

export function makePrivateFolder(path: string): string {
  mkdirSync(path, { recursive: true, mode: PRIVATE_FOLDER });
  chmodSync(path, PRIVATE_FOLDER);
  return path;
}

/** A crash leaves the old content or the new, never a part. */
export function replacePrivateFile(path: string, content: string | Buffer): void {
  const draft = `${path}.draft`;
  writeFileSync(draft, content, { mode: PRIVATE_FILE, flush: true });
  renameSync(draft, path);
}

export function readOrCreate(path: string, create: () => string | Buffer): Buffer {
  if (!existsSync(path)) replacePrivateFile(path, create());
  return readFileSync(path);
}

/** Makes the files that a library writes in a folder private as they appear, until the returned function is called. */
export function keepFilesPrivate(folder: string): () => void {
  let watcher: FSWatcher | undefined;
  try {
    watcher = watch(folder, { persistent: false }, (event) => event === 'rename' && makeFilesPrivate(folder));
    watcher.on('error', () => watcher?.close());
  } catch {
    // The system has no watches left. The folder's own mode still keeps other users out.
  }
  makeFilesPrivate(folder);
  return () => {
    watcher?.close();
    makeFilesPrivate(folder);
  };
}

function makeFilesPrivate(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const path = join(folder, name);
      if ((statSync(path).mode & 0o777) !== PRIVATE_FILE) chmodSync(path, PRIVATE_FILE);
    }
  } catch {
    // A file has just been removed, and that event brings us back here.
  }
}

import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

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

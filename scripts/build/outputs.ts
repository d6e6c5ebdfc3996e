import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = join(ROOT, 'dist');
/** The declarations' folder in dist/. */
export const TYPES = 'types';

export interface Output {
  /** Relative to dist/. */
  path: string;
  contents: Uint8Array | string;
  executable?: boolean;
  /** The files that were bundled into it, relative to the checkout. */
  sources?: string[];
}

/** One part of the build. It writes nothing itself. */
export type Step = () => Promise<Output[]>;

const DRAFT = '.draft';

function replace(file: string, { contents, executable }: Output): void {
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(contents))) return;
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}${DRAFT}`;
  writeFileSync(draft, contents, { mode: executable ? 0o755 : 0o644 });
  renameSync(draft, file);
}

/** Makes dist/ hold exactly these files. Unchanged ones are not touched, since a running service may be reading them. */
export function publish(outputs: readonly Output[], { keepTypes }: { keepTypes: boolean }): void {
  const wanted = new Map(outputs.map((output) => [join(DIST, output.path), output]));
  for (const [file, output] of wanted) replace(file, output);

  for (const path of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
    const file = join(DIST, path);
    if (wanted.has(file) || file.endsWith(DRAFT) || (keepTypes && path.startsWith(TYPES + sep))) continue;
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) rmSync(file, { force: true });
  }
}

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { LIBRARIES } from './libraries.ts';
import { readManifest } from './manifest.ts';
import { type Output, ROOT, TYPES } from './outputs.ts';
import { plainTypes } from './plain-types.ts';

const COMMENT = /\/\*[\s\S]*?\*\//g;
const SPECIFIER = /(?<=\b(?:from |import |import\()['"])[^'"]+/g;
const RELATIVE_EXTENSION = /(?<=['"]\.\.?\/[^'"]+)\.[jt]s(?=['"])/g;

/** Returns a reader of what tsc wrote. Its complaints count only where they leave a needed module undeclared. */
function emitTo(folder: string): (module: string) => string {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const flags = ['--project', 'scripts/build/tsconfig.declarations.json', '--outDir', folder];
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...flags], { cwd: ROOT, encoding: 'utf8' });
  return (module) => {
    const file = join(folder, `${module}.d.ts`);
    if (!existsSync(file)) throw new Error(`tsc did not declare ${module}:\n${stdout}${stderr}`);
    return readFileSync(file, 'utf8');
  };
}

/** The declarations that the exports reach, by module. Only the construct's may import a package, and only a peer. */
function reachable(declarationOf: (module: string) => string): Map<string, string> {
  const peers = Object.keys(readManifest(ROOT).peerDependencies ?? {});
  const replacements = plainTypes();
  const found = new Map<string, string>();

  function visit(file: string, trail: string[], allowed: string[]): void {
    const module = file.replace(/\.[jt]s$/, '');
    if (found.has(module)) return;
    const text = replacements.get(module) ?? declarationOf(module);
    found.set(module, text);
    for (const specifier of text.replace(COMMENT, '').match(SPECIFIER) ?? []) {
      if (specifier.startsWith('.')) visit(posix.join(posix.dirname(module), specifier), [...trail, file], allowed);
      else if (!allowed.includes(specifier.split('/')[0] ?? '')) {
        throw new Error(`The package's types need ${specifier}, which users lack: ${[...trail, file].join(' > ')}`);
      }
    }
  }

  for (const [name, entry] of Object.entries(LIBRARIES)) visit(entry, [], name === 'cdk' ? peers : []);
  return found;
}

/** The exports' types, once for `import` and once for `require`. */
export async function declareTypes(): Promise<Output[]> {
  const folder = mkdtempSync(join(tmpdir(), 'lethe-types-'));
  try {
    return [...reachable(emitTo(folder))].flatMap(([module, text]) => [
      { path: join(TYPES, `${module}.d.ts`), contents: text.replace(RELATIVE_EXTENSION, '.js') },
      { path: join(TYPES, `${module}.d.cts`), contents: text.replace(RELATIVE_EXTENSION, '.cjs') },
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle } from './bundle.ts';
import { type Output, ROOT } from './outputs.ts';

/** A reference to a source file, relative to the page: `src="./main.tsx"`. */
const REFERENCE = /(?<=(?:src|href)=")\.\.?\/[^"]+/g;

interface Page {
  /** The page is web/NAME/index.html, and is built as NAME.html. */
  name: string;
  outdir: string;
  /** Where the browser finds its files. */
  base: string;
}

const LOCAL = { outdir: 'local/pages', base: '/_local/files/' };

const PAGES: Page[] = [
  // Relative, so that it holds under a custom domain's base path too.
  { name: 'console', outdir: 'functions/admin/console', base: 'admin/' },
  { name: 'issuer', ...LOCAL },
  { name: 'playground', ...LOCAL },
];

async function buildPage({ name, outdir, base }: Page): Promise<Output[]> {
  const folder = join(ROOT, 'web', name);
  let html = readFileSync(join(folder, 'index.html'), 'utf8');
  const files: Output[] = [];
  for (const reference of html.match(REFERENCE) ?? []) {
    const outputs = await bundle({
      entryPoints: [join(folder, reference)],
      entryNames: `${name}-[hash]`,
      outdir,
      platform: 'browser',
      target: ['chrome111', 'firefox121', 'safari16.4'],
      loader: { '.svg': 'copy' },
      minify: true,
    });
    html = html.replace(`"${reference}"`, `"${base}${basename(outputs[0]?.path ?? '')}"`);
    files.push(...outputs);
  }
  return [...files, { path: join(outdir, `${name}.html`), contents: html }];
}

/** The console goes beside the admin function. The other pages are the local service's alone. */
export async function buildPages(): Promise<Output[]> {
  return (await Promise.all(PAGES.map(buildPage))).flat();
}

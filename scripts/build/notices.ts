import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readManifest } from './manifest.ts';
import { type Output, ROOT } from './outputs.ts';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(?:licen[cs]e|copying|notice)/i;
const RULE = `\n\n${'='.repeat(80)}\n\n`;

function legalText(folder: string): string {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim())
    .join('\n\n');
}

/** The licences of the packages whose code is in these outputs. Packages with one text share it. */
export function noticesOf(outputs: readonly Output[]): Output {
  const sources = outputs.flatMap((output) => output.sources ?? []);
  const folders = new Set(sources.flatMap((source) => PACKAGE_FOLDER.exec(source)?.[0] ?? []));
  const byText = new Map<string, Set<string>>();
  for (const folder of [...folders].sort().map((path) => resolve(ROOT, path))) {
    const { name, version, license, author } = readManifest(folder);
    if (!license) throw new Error(`${name} names no licence, so it cannot be bundled.`);
    const holder = (typeof author === 'object' ? author.name : author) ?? 'its authors';
    const text = legalText(folder) || `Published by ${holder} under https://spdx.org/licenses/${license}.html`;
    byText.set(text, (byText.get(text) ?? new Set<string>()).add(`${name} ${version} (${license})`));
  }
  const sections = [...byText].map(([text, packages]) => `${[...packages].join('\n')}\n\n${text}`);
  const heading = "Lethe's bundles hold code from these packages, under these licences.";
  return { path: 'THIRD-PARTY-NOTICES.txt', contents: `${[heading, ...sections].join(RULE)}\n` };
}

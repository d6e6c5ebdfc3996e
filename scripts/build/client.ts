import { readFile } from 'node:fs/promises';
import type { BuildOptions, Plugin } from 'esbuild';
import { minify } from 'terser';
import { bundle } from './bundle.ts';
import type { Output } from './outputs.ts';

const COMPRESS = { passes: 3, hoist_funs: true, pure_getters: true, unsafe_arrows: true };
/** Private members, and names that pass only between the client's own modules. */
const SHORTENED =
  /[a-z]_$|^(?:is(?:Wanted|Streamed|Shared|Undecided)|eventWith|once|canonical|underscore|space|slots|definitions|field|send|json|read|write)$/;
const PRIVATE_MEMBER = /(?<=\bprivate (?:readonly |async )?)(?!readonly |async )\w+/g;

/** Ends each private member's name with `_`, to have it shortened. Native `#names` would break under Vue's proxies. */
const markPrivateMembers: Plugin = {
  name: 'mark-private-members',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const names = new Set(source.match(PRIVATE_MEMBER));
      const contents = source
        .replace(PRIVATE_MEMBER, '$&_')
        .replace(/(?<=\bthis\.)\w+/g, (name) => (names.has(name) ? `${name}_` : name));
      return { contents, loader: 'ts' };
    });
  },
};

/** The client has to fit 10 KB gzipped, which takes Terser after esbuild. */
export async function bundleClient(entryPoint: string, options: BuildOptions = {}): Promise<Output[]> {
  const outputs = await bundle({
    entryPoints: { client: entryPoint },
    // The neutral platform fails the build if the client imports anything of Node's.
    platform: 'neutral',
    target: 'es2021',
    minify: true,
    mangleProps: SHORTENED,
    plugins: [markPrivateMembers],
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    ...options,
  });
  return Promise.all(
    outputs.map(async (output) => {
      const source = Buffer.from(output.contents).toString();
      const module = options.format !== 'cjs';
      const { code = source } = await minify(source, { module, toplevel: true, ecma: 2020, compress: COMPRESS });
      return { ...output, contents: Buffer.from(code) };
    }),
  );
}

import { bundle } from './bundle.ts';
import type { Output } from './outputs.ts';

/** The entry of the local service's worker threads, which run without a TypeScript loader. */
export function bundleLocalRuntime(): Promise<Output[]> {
  return bundle({
    entryPoints: ['infra/local/lambda/bootstrap.ts'],
    outdir: 'local',
    outExtension: { '.js': '.mjs' },
  });
}

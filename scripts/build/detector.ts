import { bundle } from './bundle.ts';
import type { Output } from './outputs.ts';

/** The package's `./detect` export. */
export function bundleDetector(): Promise<Output[]> {
  return bundle({ entryPoints: { detect: 'shared/detection/index.ts' } });
}

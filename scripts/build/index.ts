import { bundleDetector } from './detector.ts';
import { bundleFunctions } from './functions.ts';
import { bundleLocalRuntime } from './local-runtime.ts';
import { describeApi } from './openapi.ts';
import { publish, type Step } from './outputs.ts';
import { listRoutes } from './routes.ts';

const STEPS: Step[] = [bundleFunctions, listRoutes, describeApi, bundleLocalRuntime, bundleDetector];

/** Builds all of dist/. It is quick enough to run before every start, test and synth, so nothing there is stale. */
export async function build(): Promise<void> {
  const outputs = await Promise.all(STEPS.map((step) => step()));
  publish(outputs.flat());
}

import { createHash } from 'node:crypto';
import type { LocalServiceOptions } from '../../infra/local/index.ts';
import type { AwsCall } from '../support/aws-calls.ts';
import { record } from './ledger.ts';
import { startMoto } from './moto.ts';

type Options = Partial<LocalServiceOptions>;

/** Set by vitest.config.ts in this folder. */
const TARGET = process.env.LETHE_TEST_TARGET;

async function onTemplate(given: Options) {
  // Loading the CDK takes seconds, which the other targets are spared.
  const { deploy } = await import('./deployed.ts');
  const stack = deploy(given.settings);
  const { adaptFunction = (_, code) => code } = given;
  return {
    options: { ...given, adaptFunction: (name, built) => adaptFunction(name, stack.adaptFunction(name, built)) },
    finish(calls: AwsCall[]) {
      stack.remove();
      const verdicts = stack.judge(calls);
      record(verdicts);
      const denied = verdicts.flatMap((verdict) => verdict.denied);
      if (denied.length > 0) throw new Error(`IAM would deny:\n${denied.join('\n')}`);
    },
  };
}

function onMoto(given: Options, dataDir: string): Options {
  // By the data folder, so that a service started on it again finds its tables.
  const resourcePrefix = `lethe-${createHash('sha256').update(dataDir).digest('hex').slice(0, 12)}`;
  return { startBackend: (options) => startMoto(options, resourcePrefix), ...given, resourcePrefix };
}

/** A test's service options, adapted to what this run is against, and what to do with its calls at the end. */
export async function onTarget(given: Options, dataDir: string) {
  if (TARGET === 'template') return onTemplate(given);
  return { options: TARGET === 'moto' ? onMoto(given, dataDir) : given, finish(_calls: AwsCall[]) {} };
}

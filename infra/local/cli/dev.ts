import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DEFAULT_CONFIG_FILE, readConfigFile } from '../../config-file.ts';
import { type LocalService, startLocalService } from '../index.ts';
import { type Command, UsageError } from './command.ts';
import { stopSignal } from './stop-signal.ts';

const DEFAULT_PORT = '8790';
const DEFAULT_DATA_DIR = '.lethe';

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port must be a whole number from 0 to 65535, not '${text}'`);
}

/** Metrics are log lines too, in CloudWatch's embedded format, and would drown the rest. */
function printLog(source: string, text: string): void {
  for (const line of text.split('\n')) {
    if (line && !line.startsWith('{"_aws":')) console.log(`[${source}] ${line}`);
  }
}

function greeting({ url, clock }: LocalService, dataDir: string): string {
  const lines = [`Lethe is serving at ${url}`, `Its data is in ${dataDir}`];
  if (clock.offset[0]) lines.push(`Its clock has been moved, and reads ${new Date(clock.now()).toISOString()}`);
  return [...lines, '', `Try:  curl -X POST ${url}/api/v1/sessions`, 'Stop: Ctrl+C', ''].join('\n');
}

async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: DEFAULT_PORT },
      data: { type: 'string', default: DEFAULT_DATA_DIR },
      config: { type: 'string' },
    },
  });
  const empty = Object.entries(values).find(([, value]) => value === '');
  if (empty) throw new UsageError(`--${empty[0]} needs a value`);

  const port = parsePort(values.port);
  const dataDir = resolve(values.data);
  const settings = readConfigFile(values.config);
  const stopped = stopSignal();
  const service = await startLocalService({ port, dataDir, settings, log: printLog });
  console.log(greeting(service, dataDir));
  await stopped;
  await service.stop();
}

export const dev: Command = {
  synopsis: '[--port PORT] [--data DIR] [--config FILE]',
  help: [
    'Serves the API on this machine, with no AWS account.',
    `  --port PORT    The port on 127.0.0.1; 0 takes any free one. Default: ${DEFAULT_PORT}`,
    `  --data DIR     Where the data is kept. Default: ${DEFAULT_DATA_DIR}`,
    `  --config FILE  Settings as JSON. Default: ${DEFAULT_CONFIG_FILE}, if there is one`,
  ].join('\n'),
  run,
};

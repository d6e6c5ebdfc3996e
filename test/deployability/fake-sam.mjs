// Stands in for `sam local start-api`: reads the same inputs by the same rules, and runs the bundles in processes of
// their own. A request's path is a function's logical id, and its body the event.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const args = process.argv.slice(2);
if (args[0] === '--version') process.exit(0);
if (process.env.FAKE_SAM_FAILS) process.exit(3);

const flag = (name) => args[args.indexOf(name) + 1];
const { Resources } = JSON.parse(readFileSync(flag('--template'), 'utf8'));
const overrides = JSON.parse(readFileSync(flag('--env-vars'), 'utf8'));

const INVOKE = `
  const [, entry, event] = process.argv;
  const { handler } = await import(entry);
  const result = await handler(JSON.parse(event), { getRemainingTimeInMillis: () => 120000 });
  process.stdout.write('\\n' + JSON.stringify(result), () => process.exit(0));`;

async function invoke(id, event) {
  const { Properties, Metadata } = Resources[id];
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY } = process.env;
  const env = {
    AWS_ACCESS_KEY_ID,
    AWS_SECRET_ACCESS_KEY,
    AWS_REGION: flag('--region'),
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  // Only what the template declares can be overridden.
  for (const [name, value] of Object.entries(Properties.Environment.Variables))
    env[name] = overrides[id][name] ?? value;
  const entry = pathToFileURL(resolve(dirname(flag('--template')), Metadata['aws:asset:path'], 'index.mjs')).href;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', INVOKE, entry, event], {
    env,
  });
  return stdout.split('\n').at(-1);
}

const server = createServer(async (request, response) => {
  const failure = (error) => JSON.stringify({ error: error.message });
  response.end(await invoke(request.url.slice(1), await text(request)).catch(failure));
});
server.listen(0, '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`fake sam ${JSON.stringify({ url, args, profile: process.env.AWS_PROFILE })}`);
});

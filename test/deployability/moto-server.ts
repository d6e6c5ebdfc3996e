import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** One moto_server on loopback for a whole run. */
export async function setup() {
  const server = spawn('moto_server', ['--host', '127.0.0.1', '--port', '0'], { stdio: ['ignore', 'ignore', 'pipe'] });
  process.env.LETHE_TEST_MOTO = await new Promise<string>((resolve, reject) => {
    server.on('error', () => reject(new Error('moto_server is not installed: pip install "moto[server]"')));
    server.on('exit', (code) => reject(new Error(`moto_server ended with code ${code}`)));
    createInterface(server.stderr).on('line', (line) => {
      const [url] = /(?<=Running on )http:\/\/[\d.:]+/.exec(line) ?? [];
      if (url) resolve(url);
    });
  });
  return async () => {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  };
}

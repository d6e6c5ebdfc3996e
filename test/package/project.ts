import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** As in a user's shell: nothing that `npm run` has set points back at the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env.PATH.replace(/[^:]*node_modules\/\.bin:/g, ''),
  NODE_PATH: '',
};

/** A package at the version that the checkout is tested with. */
export function locked(name: string) {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  return `${name}@${packages[`node_modules/${name}`].version}`;
}

/** Commands in a folder. */
export function projectAt(folder: string) {
  mkdirSync(folder, { recursive: true });

  async function run(command: string, ...args: string[]) {
    const child = spawn(command, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { code, stdout, output: stdout + stderr };
  }

  async function ok(command: string, ...args: string[]) {
    const result = await run(command, ...args);
    expect(result.code, `${command} ${args.join(' ')}\n${result.output}`).toBe(0);
    return result;
  }

  /** The URL of `npx lethe dev`, which stops with the test. */
  async function serve() {
    const args = ['--no', 'lethe', 'dev', '--port', '0'];
    const child = spawn('npx', args, { cwd: folder, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    onTestFinished(async () => {
      if (child.exitCode === null) process.kill(-child.pid);
      await closed;
    });
    const [greeting] = await Promise.race([once(child.stdout, 'data'), closed]);
    return /serving at (\S+)/.exec(String(greeting))[1];
  }

  return {
    folder,
    run,
    ok,
    serve,
    /** `--no`: a command that is not installed fails, and is not fetched. */
    npx: (...args: string[]) => ok('npx', '--no', '--', ...args),
    install: (...specs: string[]) => ok('npm', 'install', '--prefer-offline', '--engine-strict', ...specs),
    has: (path: string) => existsSync(join(folder, path)),
    read: (path: string) => readFileSync(join(folder, path), 'utf8'),
    write(path: string, content: string | object) {
      writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
    },
  };
}

export type Project = ReturnType<typeof projectAt>;

export async function pack(folder: string) {
  const { stdout } = await projectAt(ROOT).ok('npm', 'pack', '--pack-destination', folder);
  return join(folder, stdout.trim().split('\n').at(-1));
}

/** The git URL of a new repository with the checkout's files as they are now, committed or not. */
export async function gitUrl(folder: string) {
  const repository = projectAt(join(folder, 'repository'));
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository.folder, file));
  }
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await repository.ok('git', 'init');
  await repository.ok('git', 'add', '.');
  await repository.ok('git', ...identity, 'commit', '--message', 'Copy the checkout');
  return `git+${pathToFileURL(repository.folder)}`;
}

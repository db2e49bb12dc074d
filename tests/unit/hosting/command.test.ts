import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// The command beside a stand-in for the build, in a folder whose name needs escaping in a URL.
const root = mkdtempSync(join(tmpdir(), 'sinew command '));
const command = join(root, 'bin/sinew.js');
cpSync('bin', join(root, 'bin'), { recursive: true });
writeFileSync(join(root, 'package.json'), '{"type":"module"}');
afterAll(() => rmSync(root, { recursive: true }));

const run = (...flags: string[]) => spawnSync(process.execPath, [command, ...flags], { encoding: 'utf8' });

test.each([
  [['--port', 'abc'], 'is not a port'],
  [['--port', '70000'], 'is not a port'],
  [['--port'], 'use sinew [--port N]'],
  [['--host', 'x'], 'use sinew [--port N]'],
  [['--tcp', '127.0.0.1'], 'use --tcp HOST:PORT'],
  [['--noraxon', 'http://127.0.0.1/'], 'is not an address'],
  [['--trigno', '127.0.0.1', '--trigno', '127.0.0.1'], 'is given twice'],
  [['--port', '0'], 'has not been built'],
])('%j is refused in one sentence', (flags, cause) => {
  const { status, stdout, stderr } = run(...flags);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(cause)]]);
});

test('serves the build and nothing else', async ({ onTestFinished }) => {
  mkdirSync(join(root, 'dist/assets'), { recursive: true });
  writeFileSync(join(root, 'dist/index.html'), '<title>Sinew</title>');
  writeFileSync(join(root, 'dist/assets/kernels.wasm'), '');
  const server = spawn(process.execPath, [command, '--port', '0']);
  onTestFinished(() => void server.kill());
  const [url, port] = /http:\/\/localhost:(\d+)\//.exec(String(await once(server.stdout, 'data')))!;

  const page = await fetch(`${url}?from=bookmark`);
  expect(await page.text()).toBe('<title>Sinew</title>');
  expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'self'");
  expect((await fetch(`${url}assets/kernels.wasm`)).headers.get('Content-Type')).toBe('application/wasm');
  for (const path of ['assets', '..%2Fpackage.json', '%', 'missing.js'])
    expect((await fetch(url + path)).status).toBe(404);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
  expect(run('--port', port).stderr).toContain('is in use');
});

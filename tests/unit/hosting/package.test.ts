import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { noticesFor } from '../../../scripts/licences/notices';
import { installPackage, writeTrials } from '../../support/installed';

const root = mkdtempSync(join(tmpdir(), 'sinew package '));
const site = join(root, 'site');
afterAll(() => rmSync(root, { recursive: true }));

const recordings = writeTrials(root);

beforeAll(async () => {
  const outDir = join(root, 'source/dist-cli');
  await build({ configFile: 'cli/vite.config.ts', logLevel: 'error', build: { outDir } });
  // The app itself is not needed, and is large.
  mkdirSync(join(root, 'source/dist'));
  installPackage(root);
});

const outcomeOf = (...args: string[]) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stdout, stderr };
};

test.each([
  [
    'evaluate',
    ['--train', ...recordings.slice(1), '--test', recordings[0], '--model', 'ridge'],
    'time_s,force_N',
  ],
  ['inspect', [recordings[0]], '"kind": "force"'],
  ['inspect', ['absent.csv'], 'no such file'],
])('the installed command does %s as the npm script does (%#)', (command, flags, expected) => {
  const installed = outcomeOf(join(site, 'node_modules/sinew/bin/sinew.js'), command, ...flags);
  expect(installed.stdout + installed.stderr).toContain(expected);
  expect(installed).toEqual(outcomeOf('--import', 'tsx', `cli/${command}.ts`, ...flags));
});

const inSite = (...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: site, encoding: 'utf8' }).stdout.trim();

test('the library’s example gives the estimates of evaluate', () => {
  const flags = ['--test', recordings[0], '--train', ...recordings.slice(1), '--status', '--intent'];
  const evaluated = inSite('node_modules/sinew/bin/sinew.js', 'evaluate', ...flags)
    .split('\n')
    .slice(1, -1);
  const rounded = inSite('estimate.mjs', ...recordings).replace(
    /(?<=,)-?\d[^,]*/g,
    (value) => `${+Math.fround(+value).toPrecision(7)}`,
  );
  expect(evaluated.length).toBeGreaterThan(200);
  expect(rounded.split('\n')).toEqual(evaluated);
});

test('the library offers what its types say, and leaves a program’s own TensorFlow.js alone', async () => {
  const script = `console.log(Object.keys(await import('sinew')).join(), '_tfengine' in globalThis)`;
  expect(inSite('--input-type=module', '-e', script)).toBe(
    'Predictor,Refusal,calibrate,loadModel,measureEffort,readRecording,saveModel false',
  );
  const { resolvedModule } = ts.resolveModuleName(
    'sinew',
    join(site, 'any.mts'),
    { module: ts.ModuleKind.NodeNext },
    ts.sys,
  );
  const types = ts.createSourceFile(
    '',
    readFileSync(resolvedModule!.resolvedFileName, 'utf8'),
    ts.ScriptTarget.Latest,
  );
  await expect(ts.createPrinter({ removeComments: true }).printFile(types)).toMatchFileSnapshot(
    'public-types.txt',
  );
});

test('the library has no UI or storage in it, and each example is under 30 lines', () => {
  for (const path of globSync(join(site, 'node_modules/sinew/dist-cli/*.js')))
    expect(
      /#region (src\/(ui|workflow)|node_modules\/(svelte|idb))\/.*/.exec(readFileSync(path, 'utf8'))?.[0],
    ).toBeUndefined();
  const lengths = globSync('examples/**/*.*').map((path) => readFileSync(path, 'utf8').split('\n').length);
  expect([lengths.length, Math.max(...lengths) < 30]).toEqual([3, true]);
});

test('the commands come with their libraries’ notices', () => {
  const notices = readFileSync(join(site, 'node_modules/sinew/dist-cli/licences.txt'), 'utf8');
  for (const text of ['For XNNPACK software', 'Apache License', 'papaparse', 'David Bau'])
    expect(notices).toContain(text);
});

test('any package in a build gets its notice, and one under the GPL or with no text stops the build', () => {
  const fileOf = (name: string, license: string, text?: string) => {
    const folder = join(root, 'node_modules', name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version: '1.0.0', license }));
    if (text) writeFileSync(join(folder, 'LICENSE'), text);
    return join(folder, 'files/any.woff2');
  };
  expect(noticesFor([fileOf('@a/typeface', 'OFL-1.1', 'Its terms')])).toMatch(
    /@a\/typeface 1.0.0\n=+\n\nIts terms/,
  );
  expect(() => noticesFor([fileOf('copyleft', 'GPL-3.0', 'Its terms')])).toThrow('cannot ship');
  expect(() => noticesFor([fileOf('silent', 'MIT')])).toThrow('no licence text');
});

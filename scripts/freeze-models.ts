// Trains models with the code of one release, and writes them with that code's estimates to tests/fixtures/models.
// Usage: npx tsx scripts/freeze-models.ts [FOLDER], where FOLDER holds the release's source if it is not this one.
// 0.1.0 gave no status, and 0.2.0 mended its intervals. So its models were also read with 0.3.0, named as a second folder.
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { serialize } from 'node:v8';
import { gzipSync } from 'node:zlib';
import { calibrations, conditions, readings } from '../tests/support/frozen-models';

const [root = '.', laterRoot] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));
const path = resolve(import.meta.dirname, `../tests/fixtures/models/${version}.v8.gz`);
if (existsSync(path)) {
  console.error(`Version ${version} has its models; delete their file only if it was never released.`);
  process.exit(1);
}

const load = (cwd: string, pattern: string) => import(resolve(cwd, globSync(pattern, { cwd })[0]));

async function readWith(folder: string, model: unknown): Promise<Record<string, unknown>> {
  const { Predictor } = await load(folder, 'src/models/**/predictor.ts');
  const byCondition: Record<string, unknown> = {};
  for (const [condition, recording] of Object.entries(conditions()))
    byCondition[condition] = await readings(Predictor, model, recording);
  return byCondition;
}

const { calibrate } = await load(root, 'src/analysis/**/calibrate.ts');
const frozen = [];
for (const [name, [trials, request]] of Object.entries(calibrations())) {
  const { model } = await calibrate(trials, request, { backend: 'wasm', skipInfluence: true });
  frozen.push({ name, model, own: await readWith(root, model) });
}
for (const entry of laterRoot ? frozen : [])
  Object.assign(entry, { later: await readWith(laterRoot, entry.model) });
writeFileSync(path, gzipSync(serialize(frozen)));

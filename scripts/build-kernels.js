// Compiles the SIMD kernels into a module that Node and the browser both import, unless it is up to date.
import { readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/compute/simd', import.meta.url));
const sources = join(folder, 'assembly');
const target = join(folder, 'binary.ts');
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readdirSync(sources).some((name) => changedAt(join(sources, name)) > changedAt(target))) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags =
    '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --importMemory --noExportMemory -o kernels.wasm';
  let binary;
  const { error } = await asc.main([relative('.', join(sources, 'index.ts')), ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_, content) => (binary = Buffer.from(content)),
  });
  if (error) throw error;
  // Renamed into place, so that a command running alongside never reads half a file.
  writeFileSync(`${target}.${process.pid}`, `export default '${binary.toString('base64')}';\n`);
  renameSync(`${target}.${process.pid}`, target);
}

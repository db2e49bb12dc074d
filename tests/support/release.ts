import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Lends a release's source from the history, with the packages that are installed, or else with its own. */
export function withRelease<T>(commit: string, use: (folder: string) => T, ownPackages = false): T {
  const cwd = mkdtempSync(join(tmpdir(), 'sinew-released-'));
  try {
    execFileSync('git', ['archive', '--output', join(cwd, 'source.tar'), commit]);
    execFileSync('tar', ['-xf', 'source.tar'], { cwd });
    if (ownPackages) execSync('npm ci --ignore-scripts', { cwd });
    else symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
    execFileSync(process.execPath, ['scripts/build-kernels.js'], { cwd });
    return use(cwd);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

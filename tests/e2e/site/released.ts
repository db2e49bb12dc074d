import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withRelease } from '../../support/release';
import { isRequired } from '../../support/required';
import { buildIn } from './host';

/** Version 0.1.0. */
const FIRST = 'd94ece4';

export const historyMissing =
  !isRequired('history') && spawnSync('git', ['cat-file', '-e', FIRST]).status !== 0;

/** A release, built from the history and kept for later runs. */
export function releasedBuild(commit = FIRST) {
  const kept = resolve(`node_modules/.cache/sinew-${commit}`);
  if (existsSync(kept)) return buildIn(kept);
  const build = (cwd: string) => {
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error'], {
      cwd,
    });
    cpSync(join(cwd, 'dist'), `${kept}.draft`, { recursive: true });
  };
  // The later releases need packages that today's does not have.
  withRelease(commit, build, commit !== FIRST);
  renameSync(`${kept}.draft`, kept);
  return buildIn(kept);
}

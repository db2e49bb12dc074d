import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withRelease } from '../../support/release';
import { sharedPath } from '../../support/shared-data';

/** Version 0.3.0. */
const COMMIT = 'e646633';
const KEPT = resolve(`node_modules/.cache/sinew-accuracy-${COMMIT}`);
const SCORING = [
  'tests/bench/accuracy',
  ...['cases', 'cuts', 'mishaps', 'onsets'].map((name) => `tests/support/${name}.ts`),
];

/** What the release's default model scores by today's rule. That takes minutes a set, so it is kept for later runs. */
export function releasedResults(set) {
  const kept = join(KEPT, `${set}.json`);
  if (!existsSync(kept)) {
    mkdirSync(KEPT, { recursive: true });
    withRelease(COMMIT, (cwd) => {
      for (const path of SCORING) cpSync(path, join(cwd, path), { recursive: true });
      execFileSync(
        process.execPath,
        ['--import', 'tsx', 'tests/bench/accuracy/score-release.ts', set, kept],
        {
          cwd,
          env: { ...process.env, SINEW_DATA: sharedPath() },
        },
      );
    });
  }
  return JSON.parse(readFileSync(kept, 'utf8'));
}

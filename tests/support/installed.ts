import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { valueAt } from '../../src/recording/signals';
import { smallTrials } from './trials';

/** Three simulated trials of one channel, as CSV files in `folder`. */
export const writeTrials = (folder: string): string[] =>
  smallTrials(3, 5).map(({ emg, forceN }, index) => {
    const rows = Array.from(emg.timesS, (timeS, i) => [
      timeS,
      emg.channels[0][i],
      valueAt(forceN, timeS) || 0,
    ]);
    writeFileSync(join(folder, `${index}.csv`), ['time_s,emg_a,force_N', ...rows].join('\n'));
    return join(folder, `${index}.csv`);
  });

/**
 * Packs as a release does, and installs the tarball in `root/site` with no connection and no checkout in reach.
 * What is already in `root/source` takes the place of the checkout's own build. Returns the site.
 */
export function installPackage(root: string): string {
  const [source, site] = [join(root, 'source'), join(root, 'site')];
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  mkdirSync(source, { recursive: true });
  for (const name of manifest.files)
    if (existsSync(name) && !existsSync(join(source, name)))
      cpSync(name, join(source, name), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const npm = (command: string) => execSync(`npm -s ${command}`, { cwd: root, encoding: 'utf8' }).trim();
  npm(`install --offline --no-audit --prefix site ./${npm('pack ./source')}`);
  cpSync(join(site, 'node_modules/sinew/examples'), site, { recursive: true });
  return site;
}

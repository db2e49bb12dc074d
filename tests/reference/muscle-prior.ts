// Writes muscle-prior.json: what the prior's Python oracle makes of the frozen signals.
// Usage: npx tsx tests/reference/muscle-prior.ts, with NumPy, SciPy and pandas in PYTHON or python3.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { ORACLE_CASES } from '../support/oracle-cases';
import { sharedPath } from '../support/shared-data';

const PROGRAM = `
import json, sys, pandas, muscle_prior
*trials, tested = [pandas.DataFrame(columns) for columns in json.load(sys.stdin)]
print(json.dumps(muscle_prior.fit(trials)(tested)[1][24::5].round(1).tolist()))`;

const columnsOf = ({ emg, forceN, angleDeg }) => {
  const slow = ({ values }) => Array.from(emg.timesS, (_, i) => (i % 10 === 0 ? values[i / 10] : null));
  return {
    time_s: [...emg.timesS],
    ...Object.fromEntries(emg.channels.map((samples, i) => [`emg_${i}`, [...samples]])),
    force_N: slow(forceN),
    ...(angleDeg && { angle_deg: slow(angleDeg) }),
  };
};

function oracle(trials, tested) {
  const input = JSON.stringify([...trials, tested].map(columnsOf));
  const python = process.env.PYTHON ?? 'python3';
  return JSON.parse(
    execFileSync(python, ['-B', '-c', PROGRAM], { cwd: sharedPath('reference'), input }).toString(),
  );
}

const values = Object.fromEntries(
  Object.entries(ORACLE_CASES).map(([name, trials]) => [name, oracle(trials.slice(0, -1), trials.at(-1))]),
);
writeFileSync(new URL('muscle-prior.json', import.meta.url), JSON.stringify(values));

import { readdirSync, readFileSync } from 'node:fs';
import { indexAt, valueAt } from '../../src/recording/signals';
import type { Series } from '../../src/recording/types';
import { extent } from '../../src/signal/statistics';
import { sharedPath } from './shared-data';

export function cut({ timesS, values }: Series, fromS: number, toS = Infinity): Series {
  const [from, to] = [indexAt(timesS, fromS), indexAt(timesS, toS)];
  return { timesS: timesS.slice(from, to), values: values.slice(from, to) };
}

/** As a load cell of that rate would have read it. */
export function resampled(forceN: Series, rateHz: number): Series {
  const [firstS, lastS] = extent(forceN.timesS);
  const timesS = Float64Array.from({ length: (lastS - firstS) * rateHz }, (_, i) => firstS + i / rateHz);
  return { timesS, values: Float32Array.from(timesS, (timeS) => valueAt(forceN, timeS)) };
}

function forceIn(file: string): Series {
  const [header, ...lines] = readFileSync(sharedPath('recordings', file), 'utf8').trim().split(/\r?\n/);
  const column = header.split(',').indexOf('force_N');
  const rows = lines.map((line) => line.split(',')).filter((cells) => cells[column] !== '');
  return {
    timesS: Float64Array.from(rows, (cells) => Number(cells[0])),
    values: Float32Array.from(rows, (cells) => Number(cells[column])),
  };
}

/** Cut in the middle of each rest of over a second. */
function effortsIn(forceN: Series): Series[] {
  const leastN = 0.04 * extent(forceN.values)[1];
  const workingS = forceN.timesS.filter((_, at) => forceN.values[at] > leastN);
  const cutsS = [...workingS].flatMap((timeS, at) =>
    timeS - workingS[at - 1] > 1 ? (timeS + workingS[at - 1]) / 2 : [],
  );
  return [-Infinity, ...cutsS].map((fromS, at) => cut(forceN, fromS, cutsS[at]));
}

/** Every recording that goes from rest to rest. `arm` and `elbow` swing both ways without one. */
export function realEfforts(): { name: string; forceN: Series }[] {
  return ['grip', 'late-force', 'hum', 'knee', 'ankle'].flatMap((set) =>
    readdirSync(sharedPath('recordings', set)).flatMap((file) => {
      const whole = forceIn(`${set}/${file}`);
      const efforts = set === 'knee' || set === 'ankle' ? [whole] : effortsIn(whole);
      return efforts.map((forceN, at) => ({ name: `${set}/${file} ${at + 1}`, forceN }));
    }),
  );
}

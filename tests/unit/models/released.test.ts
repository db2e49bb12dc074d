import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { deserialize } from 'node:v8';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Predictor } from '../../../src/models/inference/predictor';
import { upgraded } from '../../../src/models/released/upgrade';
import { conditions, readings } from '../../support/frozen-models';

const FOLDER = resolve(import.meta.dirname, '../../fixtures/models');
const recordings = Object.entries(conditions());

/** The largest difference in the chosen numbers. A number on one side only is an endless difference. */
function farthestN(rowsN, wantedN, counts?) {
  const gapsN = rowsN.flatMap((row, i) =>
    Array.from(row, (valueN, column) => {
      if (counts?.(valueN, column) === false || Object.is(valueN, wantedN[i][column])) return 0;
      const gapN = Math.abs(valueN - wantedN[i][column]);
      return Number.isNaN(gapN) ? Infinity : gapN;
    }),
  );
  return Math.max(...gapsN);
}

// A failure here means that users' models would give other forces, bounds or statuses than they did.
describe.each(readdirSync(FOLDER))('the models of %s', (file) => {
  const frozen = deserialize(gunzipSync(readFileSync(join(FOLDER, file))));

  test.each(frozen)('$name reads as it did', async ({ model, own, later = own }) => {
    for (const [condition, recording] of recordings) {
      const { statuses, rowsN } = await readings(Predictor, upgraded(model), recording);
      const isForce = (valueN, column) => column % 3 === 0 && !Number.isNaN(valueN);
      expect(statuses, condition).toEqual(later[condition].statuses);
      expect(farthestN(rowsN, later[condition].rowsN), condition).toBeLessThan(0.01);
      expect(farthestN(rowsN, own[condition].rowsN, isForce), condition).toBeLessThan(0.01);
    }
  });
});

import { expect, test } from 'vitest';
import { controllerLine } from '../../../src/devices/output/controller-line';

const estimate = { forceN: 84.2, lowerN: 73.9, upperN: 94.5, level: 0.95, status: 'ok' };
const forecast = { horizonMs: 100, forceN: 86, lowerN: 72.1, upperN: 99.9 };
const message = { sequence: 412, timeS: 12.34, estimate, forecast, rehearsal: false };

test('the lines of version 1 never change', () => {
  expect(controllerLine(message)).toBe(
    '$SINEW,1,412,12.340,1,84.20,73.90,94.50,0.95,100,86.00,72.10,99.90,*D361\r\n',
  );
  expect(controllerLine({ ...message, sequence: 2 ** 16 + 413, estimate: undefined })).toBe(
    '$SINEW,1,413,12.340,0,,,,,,,,,*01E5\r\n',
  );
});

test('an estimate that is not a number is invalid, and the flags say what else to know', () => {
  expect(controllerLine({ ...message, estimate: { ...estimate, upperN: NaN } })).toContain(
    '12.340,0,,,,,,,,,*',
  );
  const flagged = { ...message, rehearsal: true, estimate: { ...estimate, status: 'outside' } };
  expect(controllerLine(flagged)).toContain(',OS*');
});

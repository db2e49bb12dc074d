import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withRate } from '../../../src/files/import/given-rate';
import { readFile } from '../../../src/files/import/read-file';
import { mean, rms } from '../../../src/signal/statistics';
import { sharedDataMissing, sharedPath } from '../../support/shared-data';

const bytesOf = (folder: string, name: string) => readFileSync(sharedPath(folder, name));
const entriesOf = (folder: string) =>
  sharedDataMissing ? [{ file: 'each file' }] : JSON.parse(bytesOf(folder, 'expected.json').toString());

/** Within half a percent. A mean near zero is held to that share of the signal's size. */
const near = (found: number, wanted?: number, size = wanted) =>
  wanted === undefined || Math.abs(found - wanted) <= 0.005 * Math.max(Math.abs(wanted), 0.01 * size!);

describe.skipIf(sharedDataMissing).each(['misreads', 'more-misreads'])('files in %s', (folder) => {
  it.each(entriesOf(folder))(
    '$file',
    async ({ file, args, channels: wanted, only, wrongUnit, silent, refusal }) => {
      const reading = readFile(bytesOf(folder, file)).then((contents) =>
        withRate(contents, args && Number(args[1])),
      );
      if (refusal) return expect(reading).rejects.toThrow(new RegExp(refusal));
      const { channels, warnings } = await reading;
      const left = channels.map(({ name, role, unit, rateHz, values }) => ({
        name,
        kind: role === 'torque' ? 'force' : role,
        unit,
        rateHz,
        samples: values.length,
        mean: mean(values),
        rms: rms(values),
      }));
      for (const channel of wanted) {
        const index = left.findIndex(
          (found) =>
            ['name', 'kind', 'unit', 'samples'].every((key) => (channel[key] ?? found[key]) === found[key]) &&
            near(found.rateHz, channel.rateHz) &&
            near(found.rms, channel.rms) &&
            near(found.mean, channel.mean, channel.rms),
        );
        expect(index, `${JSON.stringify(channel)} among ${JSON.stringify(left)}`).not.toBe(-1);
        left.splice(index, 1);
      }
      if (only) expect(left).toEqual([]);
      if (wrongUnit) expect(channels.map(({ unit }) => unit)).not.toContain(wrongUnit);
      if (silent) expect(warnings.join()).not.toContain(silent);
    },
  );
});

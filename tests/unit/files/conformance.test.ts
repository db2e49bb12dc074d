import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../../src/files/import/read-file';
import { readRecording } from '../../../src/files/import/read-recording';
import { READERS } from '../../../src/files/readers';
import type { FileContents } from '../../../src/files/types';
import { isRefusal } from '../../../src/recording/refusal';
import { WRITERS } from '../../support/files/samples';
import { RATE_HZ, sampleColumns } from '../../support/files/signals';

const columns = sampleColumns();
const RUNS = { seed: 20, numRuns: 40 };

/** The contents, held to the contract, or undefined for a refusal of one line. Anything else throws. */
async function readOrRefuse(bytes: Uint8Array): Promise<FileContents | undefined> {
  try {
    const contents = await readFile(bytes);
    for (const { timesS, values, rateHz } of contents.channels) {
      expect(timesS.length).toBe(values.length);
      expect(values.every(Number.isFinite) && timesS.every(Number.isFinite)).toBe(true);
      expect(timesS.every((timeS, i) => i === 0 || timeS >= timesS[i - 1])).toBe(true);
      expect(rateHz > 0 && rateHz < Infinity).toBe(true);
    }
    return contents;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    expect(error.message).toMatch(/^[^\n]+; [^\n]+\.$/);
    return undefined;
  }
}

describe.each(READERS)('the $id reader', ({ id }) => {
  describe.each(Object.entries(WRITERS[id]))('%s', (_name, write) => {
    const bytes = write(columns);

    it('is recognised by its content and read exactly', async () => {
      expect(READERS.find((reader) => reader.recognises(bytes))?.id).toBe(id);
      const { channels, warnings } = (await readOrRefuse(bytes))!;
      expect(warnings).toEqual([]);
      expect(channels.map(({ values }) => [...values])).toEqual(columns.map(({ values }) => values));
      expect(channels.map(({ role }) => role)).toEqual(['emg', 'emg', 'force']);
      expect(channels.map(({ rateHz }) => rateHz)).toEqual([RATE_HZ, RATE_HZ, RATE_HZ]);
      expect(channels[0].timesS[399]).toBeCloseTo(0.399, 9);
      if (id !== 'wav') expect(channels.map(({ unit }) => unit)).toEqual(['µV', 'µV', 'N']);
    });

    it('gives a recording, with its force where the file names it', async () => {
      const { emg, forceN } = await readRecording(bytes);
      expect(emg.channels).toHaveLength(2);
      expect(forceN?.values[0]).toBe(id === 'wav' ? undefined : 200);
    });

    it('refuses or warns when cut short', async () => {
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: 0, max: bytes.length - 1 }), async (length) => {
          const contents = await readOrRefuse(bytes.subarray(0, length));
          if (!contents || contents.warnings.length > 0) return;
          // Only a cut that leaves a whole, shorter file may pass: at the end of a line or of a variable.
          expect(['text', 'matlab']).toContain(id);
          contents.channels.forEach(({ values }, index) =>
            expect([...values]).toEqual(columns[index].values.slice(0, values.length)),
          );
        }),
        RUNS,
      );
    });

    it('keeps to the contract or refuses when bytes are altered', async () => {
      // Headers are at the start, but for a zip's.
      const place = fc.oneof(
        fc.nat(300),
        fc.nat(1100),
        fc.nat(bytes.length - 1),
        fc.nat(400).map((back) => bytes.length - 1 - back),
      );
      const change = fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 255, 127, 0x39)));
      await fc.assert(
        fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
          const altered = Uint8Array.from(bytes);
          for (const [at, value] of changes) altered[at] = value;
          const contents = await readOrRefuse(altered);
          // A workbook has checksums, so what is read from it is right.
          if (contents && id === 'xlsx')
            expect(contents.channels[2].values).toEqual(Float32Array.from(columns[2].values));
        }),
        RUNS,
      );
    });
  });

  it('reports its progress, and reads 64 channels', async () => {
    const wide = Array.from({ length: 64 }, (_, i) => ({ ...columns[i % 2], name: `EMG ${i}` }));
    const shares: number[] = [];
    const { channels } = await readFile(Object.values(WRITERS[id])[0](wide), {
      onProgress: (share) => shares.push(share),
    });
    expect(channels).toHaveLength(wide.length);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeCloseTo(1, 1);
  });
});

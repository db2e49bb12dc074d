import { Refusal } from '../../../recording/refusal';
import { standardUnit } from '../../names/units';
import { assertChannelCount, assertValueCount } from '../../limits';
import { finiteOnly } from '../../sampling/gaps';
import { evenTimes, roundRate, sameRate } from '../../sampling/rate';
import type { FormatReader } from '../../types';
import { BLOCK_BYTES, DEC, INTEL, MIPS, numbersFor, readParameters, type Parameters } from './parameters';
import { withPlates } from './plates';

const KEY = 0x50;
const LARGEST_WORD = 0xffff;

const parameterStart = (bytes: Uint8Array): number => (bytes[0] - 1) * BLOCK_BYTES;

/** The header's frame numbers stop at 65535, and programs keep a larger count in one of three places. */
function statedFrames(first: number, last: number, parameters: Parameters): number {
  const long = ([low, high]: number[]): number => (low & LARGEST_WORD) + (high & LARGEST_WORD) * 0x10000;
  const [start, end] = ['START', 'END'].map((edge) => parameters.numbers(`TRIAL:ACTUAL_${edge}_FIELD`));
  if (last < LARGEST_WORD && last >= first && !end[1]) return last - first + 1;
  const counts = [
    end.length > 1 ? long(end) - long(start) + 1 : 0,
    ...parameters.numbers('POINT:LONG_FRAMES'),
    ...parameters.numbers('POINT:FRAMES'),
  ];
  return Math.floor(Math.max(last - first + 1, ...counts.filter(Number.isFinite)));
}

/** Older files do not say. Read the wrong way, samples leap across the whole range, or lie far from their zero. */
function looksUnsigned(stored: Float32Array[], offsets: number[], isFloat: boolean): boolean {
  const HALF = 0x8000;
  if (isFloat) return stored.some((values, channel) => offsets[channel] < -HALF / 2 && values[0] > HALF / 2);
  let [signedLeaps, unsignedLeaps] = [0, 0];
  for (const values of stored) {
    for (let i = 1; i < values.length; i++) {
      if (Math.abs(values[i] - values[i - 1]) > HALF) signedLeaps++;
      if (Math.abs((values[i] & LARGEST_WORD) - (values[i - 1] & LARGEST_WORD)) > HALF) unsignedLeaps++;
    }
  }
  if (signedLeaps + unsignedLeaps > 0) return signedLeaps > 2 * unsignedLeaps;
  return stored.some(
    (values, channel) =>
      Math.abs(values[0] - offsets[channel]) > HALF && Math.abs(offsets[channel]) > HALF / 2,
  );
}

export const c3d: FormatReader = {
  id: 'c3d',
  simultaneous: true,
  recognises: (bytes) =>
    bytes[1] === KEY &&
    bytes.subarray(0, 64).includes(0) &&
    bytes[0] > 1 &&
    [INTEL, DEC, MIPS, undefined].includes(bytes[parameterStart(bytes) + 3]),
  read(bytes, context) {
    const start = parameterStart(bytes);
    if (start + 4 > bytes.length)
      throw new Refusal('The file ends inside its C3D header; copy it again.', 'damaged');
    const numbers = numbersFor(bytes, bytes[start + 3]);
    const parameters = readParameters(bytes, start, numbers);
    const [points, statedAnalogs, first, last, dataBlock, statedPerFrame] = [2, 4, 6, 8, 16, 18].map(
      numbers.unsigned,
    );
    const [isFloat, frameHz] = [numbers.float(12) < 0, numbers.float(20)];
    const count = parameters.numbers('ANALOG:USED')[0] ?? statedAnalogs / statedPerFrame;
    if (!count || statedAnalogs + statedPerFrame === 0)
      throw new Refusal('This C3D file has no analogue channels; export it with its EMG.', 'no-samples');
    const [width, dataStart] = [isFloat ? 4 : 2, (dataBlock - 1) * BLOCK_BYTES];
    const stated = Math.max(0, statedFrames(first, last, parameters));
    const fillsFile = (samples: number): boolean => {
      const spare = bytes.length - dataStart - stated * (4 * points + count * samples) * width;
      return spare >= 0 && spare <= 2 * BLOCK_BYTES;
    };
    // Some programs put another count in one of the header's two fields. The file's length tells which holds.
    const agree = count * statedPerFrame === statedAnalogs;
    const byRate = Math.round(parameters.numbers('ANALOG:RATE')[0] / frameHz);
    const candidates = [byRate, statedPerFrame, statedAnalogs / count].filter(Number.isInteger);
    const perFrame = agree ? statedPerFrame : candidates.find(fillsFile);
    if (!perFrame || !Number.isInteger(count) || count < 0) {
      throw new Refusal(
        'The C3D header and ANALOG:USED disagree on the channel count; export the file again.',
        'damaged',
      );
    }
    if (!agree)
      context.warn('The C3D header miscounts the analogue samples; ANALOG:USED fits the data, and was used.');
    const [analogs, rateHz] = [count * perFrame, roundRate(frameHz * perFrame)];
    if (!(rateHz > 1e-3 && rateHz < 1e7) || dataBlock <= bytes[0]) {
      throw new Refusal(
        'The C3D header has an impossible frame rate or data start; export the file again.',
        'damaged',
      );
    }
    if (!sameRate(parameters.numbers('ANALOG:RATE')[0] ?? rateHz, rateHz)) {
      context.warn(`The C3D header gives ${rateHz} Hz and ANALOG:RATE differs; the header was used.`);
    }
    assertChannelCount(count);

    const frameBytes = (4 * points + analogs) * width;
    const present = Math.max(0, Math.floor((bytes.length - dataStart) / frameBytes));
    const frames = Math.min(stated, present);
    if (present < stated || (present - stated) * frameBytes > 2 * BLOCK_BYTES + frameBytes) {
      context.warn(
        `The header states ${stated} frames but the file has room for ${present}; ${frames} were read.`,
      );
    }
    assertValueCount(frames * analogs);

    const [labels, units, hints] = ['LABELS', 'UNITS', 'DESCRIPTIONS'].map((name) =>
      parameters.texts(`ANALOG:${name}`),
    );
    const [scales, offsets, [general = 1]] = ['SCALE', 'OFFSET', 'GEN_SCALE'].map((name) =>
      parameters.numbers(`ANALOG:${name}`),
    );
    if (scales.length < count)
      context.warn('ANALOG:SCALE is missing for some channels, which were left unscaled.');
    const timesS = evenTimes(frames * perFrame, rateHz);
    const stored = Array.from({ length: count }, (_, channel) => {
      const [values, sampleAt] = [new Float32Array(timesS.length), isFloat ? numbers.float : numbers.int];
      for (let frame = 0, next = 0; frame < frames; frame++) {
        const at = dataStart + frame * frameBytes + (4 * points + channel) * width;
        for (let i = 0; i < perFrame; i++) values[next++] = sampleAt(at + i * count * width);
      }
      context.progress((channel + 1) / count);
      return values;
    });
    const format = parameters.texts('ANALOG:FORMAT')[0]?.toUpperCase();
    const unsigned = format ? format === 'UNSIGNED' : looksUnsigned(stored, offsets, isFloat);
    if (unsigned && !format)
      context.warn('The file has no ANALOG:FORMAT, and its samples were read as unsigned.');
    const channels = stored.map((values, channel) => {
      const zero = unsigned ? (offsets[channel] ?? 0) & LARGEST_WORD : (offsets[channel] ?? 0);
      const [scale, wraps] = [(scales[channel] ?? 1) * general, unsigned && !isFloat];
      for (let i = 0; i < values.length; i++)
        values[i] = ((wraps ? values[i] & LARGEST_WORD : values[i]) - zero) * scale;
      const [name, unit] = [labels[channel] || `Channel ${channel + 1}`, standardUnit(units[channel] ?? '')];
      return { name, unit, hint: hints[channel], rateHz, timesS, values };
    });
    return {
      format: 'C3D',
      channels: withPlates(channels, parameters, context).map((channel) => finiteOnly(channel, context)),
    };
  },
};

import { Refusal } from '../../../recording/refusal';
import { assertChannelCount, assertValueCount } from '../../limits';
import { finiteOnly } from '../../sampling/gaps';
import { evenTimes } from '../../sampling/rate';
import type { FormatReader, ReadContext } from '../../types';
import { int24At, startsWith, textAt, viewOf } from '../binary/bytes';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];

interface Chunk {
  from: number;
  claimed: number;
}

function chunksOf(bytes: Uint8Array, little: boolean): Map<string, Chunk> {
  const chunks = new Map<string, Chunk>();
  for (let at = 12; at + 8 <= bytes.length && !(chunks.has('data') && chunks.has('fmt'));) {
    const claimed = viewOf(bytes).getUint32(at + 4, little);
    chunks.set(textAt(bytes, at, 4), { from: at + 8, claimed });
    at += 8 + claimed + (claimed % 2);
  }
  return chunks;
}

/** Whole-number samples stay the converter's counts, with silence at zero. */
function sampleReader(
  bytes: Uint8Array,
  code: number,
  bits: number,
  little: boolean,
): (at: number) => number {
  const view = viewOf(bytes);
  if (code === FLOAT && bits === 32) return (at) => view.getFloat32(at, little);
  if (code === FLOAT && bits === 64) return (at) => view.getFloat64(at, little);
  if (code === PCM && bits === 8) return (at) => bytes[at] - 128;
  if (code === PCM && bits === 16) return (at) => view.getInt16(at, little);
  if (code === PCM && bits === 24 && little) return (at) => int24At(bytes, at);
  if (code === PCM && bits === 32) return (at) => view.getInt32(at, little);
  throw new Refusal(
    `This WAV file is compressed or unusual (format ${code}, ${bits} bits); save it as PCM.`,
    'format-unsupported',
  );
}

function dataLength(bytes: Uint8Array, { from, claimed }: Chunk, context: ReadContext): number {
  const present = bytes.length - from;
  if (claimed > 0 && claimed <= present) {
    const rest = present - claimed - (claimed % 2);
    if (rest > 0 && !/^[\w ]{3,4}$/.test(textAt(bytes, from + claimed + (claimed % 2), 4))) {
      context.warn(`${rest} bytes after the stated end of the data were left out.`);
    }
    return claimed;
  }
  // A recorder that is stopped abruptly leaves the length unwritten.
  context.warn(`The header states ${claimed} bytes of data but the file has ${present}; those were read.`);
  return present;
}

export const wav: FormatReader = {
  id: 'wav',
  simultaneous: true,
  recognises: (bytes) =>
    ['RIFF', 'RIFX', 'RF64'].some((tag) => startsWith(bytes, tag)) && startsWith(bytes, 'WAVE', 8),
  read(bytes, context) {
    const little = !startsWith(bytes, 'RIFX');
    const chunks = chunksOf(bytes, little);
    const [format, data] = [chunks.get('fmt'), chunks.get('data')];
    if (!format || !data || format.claimed < 16 || format.from + format.claimed > bytes.length) {
      throw new Refusal(
        `The WAV file lacks its "${data ? 'fmt' : 'data'}" part; copy or export it again.`,
        'damaged',
      );
    }
    const view = viewOf(bytes);
    const [tag, count, frameBytes, bits] = [0, 2, 12, 14].map((at) =>
      view.getUint16(format.from + at, little),
    );
    const [rateHz, bytesPerSecond] = [4, 8].map((at) => view.getUint32(format.from + at, little));
    const code = tag === EXTENSIBLE && format.claimed >= 26 ? view.getUint16(format.from + 24, little) : tag;
    const width = Math.ceil(bits / 8);
    const sampleAt = sampleReader(bytes, code, 8 * width, little);
    if (count === 0 || rateHz === 0 || frameBytes !== count * width) {
      throw new Refusal(
        'The WAV header has an impossible channel count, rate or frame size; export it again.',
        'damaged',
      );
    }
    if (bytesPerSecond !== rateHz * frameBytes)
      context.warn('The WAV header disagrees with itself; check the rate.');
    assertChannelCount(count);
    const frames = Math.floor(dataLength(bytes, data, context) / frameBytes);
    assertValueCount(frames * count);
    const timesS = evenTimes(frames, rateHz);
    const channels = Array.from({ length: count }, (_, channel) => {
      const values = new Float32Array(frames);
      for (let i = 0; i < frames; i++) values[i] = sampleAt(data.from + i * frameBytes + channel * width);
      context.progress((channel + 1) / count);
      const [name, unit] = [`Channel ${channel + 1}`, code === PCM ? 'counts' : ''];
      return finiteOnly({ name, unit, rateHz, timesS, values }, context);
    });
    return { format: 'WAV', channels };
  },
};

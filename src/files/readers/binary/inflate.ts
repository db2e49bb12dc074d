import { Inflate } from 'fflate';
import { Refusal } from '../../../recording/refusal';
import type { Budget } from '../../limits';

/** Deflate expands at most about a thousandfold, so the cap is checked every few megabytes. */
const PIECE_BYTES = 2 ** 13;

export const damaged = (part: string): Refusal =>
  new Refusal(`The file is damaged or cut short in ${part}; copy or export it again.`, 'damaged');

/** Unpacks piece by piece, so that memory follows what is there and not what a header claims. */
export function* inflate(packed: Uint8Array, part: string, budget: Budget): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new Inflate((piece) => ready.push(piece));
  for (let from = 0; from < packed.length; from += PIECE_BYTES) {
    try {
      stream.push(packed.subarray(from, from + PIECE_BYTES), from + PIECE_BYTES >= packed.length);
    } catch {
      throw damaged(part);
    }
    for (const piece of ready.splice(0)) {
      budget.spend('bytes', piece.length);
      yield piece;
    }
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

// fflate checks neither sum, and an altered byte often still unpacks.

export function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65_521;
    high = (high + low) % 65_521;
  }
  return high * 65_536 + low;
}

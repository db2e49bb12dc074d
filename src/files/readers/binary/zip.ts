import type { Budget } from '../../limits';
import { startsWith, textAt, viewOf } from './bytes';
import { crc32, damaged, inflate } from './inflate';

const END_BYTES = 22;
const UNKNOWN_SIZE = 0xffffffff;

export interface ZipEntry {
  size: number;
  pieces(): Generator<Uint8Array>;
}

function* stored(bytes: Uint8Array, budget: Budget): Generator<Uint8Array> {
  budget.spend('bytes', bytes.length);
  for (let from = 0; from < bytes.length; from += 2 ** 18) yield bytes.subarray(from, from + 2 ** 18);
}

/** The files of an archive by their lower-case paths. Each is unpacked and checked only when it is read. */
export function zipEntries(bytes: Uint8Array, budget: Budget): Map<string, ZipEntry> {
  const view = viewOf(bytes);
  const earliest = Math.max(0, bytes.length - END_BYTES - 0xffff);
  let end = bytes.length - END_BYTES;
  while (end >= earliest && !startsWith(bytes, 'PK\x05\x06', end)) end--;
  if (end < earliest) throw damaged('its list of contents');
  const entries = new Map<string, ZipEntry>();
  let claimed = 0;
  for (let at = view.getUint32(end + 16, true); at + 46 <= end && startsWith(bytes, 'PK\x01\x02', at);) {
    const [method, nameLength, extraLength, noteLength] = [10, 28, 30, 32].map((o) =>
      view.getUint16(at + o, true),
    );
    const [sum, packedSize, size, local] = [16, 20, 24, 42].map((offset) =>
      view.getUint32(at + offset, true),
    );
    const name = textAt(bytes, at + 46, nameLength);
    if (size !== UNKNOWN_SIZE) budget.assertAllows('bytes', (claimed += size));
    entries.set(name.toLowerCase().replaceAll('\\', '/'), {
      size,
      *pieces() {
        if (local + 30 > end || !startsWith(bytes, 'PK\x03\x04', local)) throw damaged(name);
        const from = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
        const packed = bytes.subarray(from, from + packedSize);
        let crc = 0;
        for (const piece of method === 0 ? stored(packed, budget) : inflate(packed, name, budget)) {
          crc = crc32(piece, crc);
          yield piece;
        }
        if (crc !== sum) throw damaged(name);
      },
    });
    at += 46 + nameLength + extraLength + noteLength;
  }
  if (entries.size < view.getUint16(end + 10, true)) throw damaged('its list of contents');
  return entries;
}

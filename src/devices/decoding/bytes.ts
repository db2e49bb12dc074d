import { joinArrays } from '../../recording/signals';
import type { Command } from '../driver';

/** What a Bluetooth notification holds when no larger MTU was agreed. */
export const SMALLEST_PAYLOAD = 20;

export const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

export function command(content: string | number[], thenWaitMs?: number): Command {
  return { bytes: typeof content === 'string' ? ascii(content) : Uint8Array.from(content), thenWaitMs };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The end of `earlier` followed by `later`, as a copy. */
export function lastBytes(earlier: ArrayLike<number>, later: ArrayLike<number>, count = 512): Uint8Array {
  return joinArrays(Uint8Array, [earlier, later]).slice(-count);
}

export function repeat<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Whether `bytes` and `prefix` agree for as far as both go. */
export function beginsLike(bytes: ArrayLike<number>, prefix: ArrayLike<number>): boolean {
  for (let i = 0; i < bytes.length && i < prefix.length; i++) if (bytes[i] !== prefix[i]) return false;
  return true;
}

/** CRC-16/MODBUS. It is zero over a frame that ends in its own CRC, low byte first. */
export function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  }
  return crc;
}

export function withCrc16(bytes: number[]): Uint8Array {
  const crc = crc16(bytes);
  return Uint8Array.of(...bytes, crc & 0xff, crc >> 8);
}

/** Up to 64 bits, least significant byte first. */
export function littleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((word, byte) => (word << 8n) | BigInt(byte), 0n);
}

export function bitsOf(word: bigint, from: number, count: number): number {
  return Number(BigInt.asUintN(count, word >> BigInt(from)));
}

/** How many steps a counter that wraps at `period` has skipped. */
export function skipped(previous: number | undefined, counter: number, period: number): number {
  return previous === undefined ? 0 : (counter - previous - 1 + period) % period;
}

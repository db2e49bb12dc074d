import type { Reason } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import type { Decoder, DeviceFrame, StreamFormat } from '../driver';
import type { Packet } from '../source';
import { beginsLike, crc16, withCrc16 } from './bytes';

const WRITE = 0x10;
const EXCEPTION = { flag: 0x80, length: 5 };
const EXCEPTIONS: Record<number, string> = {
  1: 'The transmitter does not offer this function; try the other kind of register.',
  2: 'The transmitter has no such registers; check the first register and the number of channels.',
  3: 'The transmitter refused the request’s values; check the number of channels and their type.',
};

const word = (value: number): number[] => [value >> 8, value & 0xff];

export function readRequest(address: number, functionCode: number, first: number, count: number): Uint8Array {
  return withCrc16([address, functionCode, ...word(first), ...word(count)]);
}

export function writeRequest(address: number, register: number, value: number): Uint8Array {
  return withCrc16([address, WRITE, ...word(register), ...word(1), 2, ...word(value)]);
}

/**
 * Finds the replies to one repeated request. A page cannot see the silence between Modbus frames, so they
 * are told apart by length and CRC. The request never changes, so a late reply cannot be misread.
 */
export class ReplyDecoder implements Decoder {
  problem: Reason | undefined;
  private readonly header: number[];
  private readonly length: number;
  private rest: Uint8Array = new Uint8Array();
  /** Undefined before the first reply. */
  private skippedBytes: number | undefined;

  constructor(
    readonly format: StreamFormat,
    private readonly request: Uint8Array,
    private readonly valuesOf: (registers: Uint8Array) => number[],
  ) {
    this.header = [request[0], request[1], 2 * request[5]];
    this.length = 2 * request[5] + 5;
  }

  push({ bytes }: Packet): DeviceFrame[] {
    let rest: Uint8Array = joinArrays(Uint8Array, [this.rest, bytes]);
    const frames: DeviceFrame[] = [];
    for (let used; (used = this.take(rest, frames)) > 0;) rest = rest.subarray(used);
    this.rest = rest.slice();
    return frames;
  }

  reset(): void {
    this.rest = new Uint8Array();
    this.skippedBytes = undefined;
  }

  /** Returns the number of bytes dealt with, or zero where more are needed. */
  private take(bytes: Uint8Array, frames: DeviceFrame[]): number {
    const { header, length, request } = this;
    if (beginsLike(bytes, header)) {
      if (bytes.length < length) return 0;
      if (crc16(bytes.subarray(0, length)) === 0) {
        // A stray byte as the line turns round is no lost reply.
        const lost = Math.round((this.skippedBytes ?? 0) / length);
        frames.push({ values: this.valuesOf(bytes.subarray(3, length - 2)), lost });
        this.skippedBytes = 0;
        this.problem = undefined;
        return length;
      }
    }
    // Some RS-485 adapters echo what they send.
    if (beginsLike(bytes, request)) return bytes.length < request.length ? 0 : request.length;
    if (beginsLike(bytes, [header[0], header[1] | EXCEPTION.flag])) {
      if (bytes.length < EXCEPTION.length) return 0;
      if (crc16(bytes.subarray(0, EXCEPTION.length)) === 0) {
        const exception = bytes[2];
        const message =
          EXCEPTIONS[exception] ?? `The transmitter reports fault ${exception}; check its load cell.`;
        this.problem = { code: 'modbus-exception', values: { exception }, message };
        return EXCEPTION.length;
      }
    }
    if (this.skippedBytes !== undefined) this.skippedBytes++;
    return 1;
  }
}

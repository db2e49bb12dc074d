import { joinArrays } from '../../recording/signals';
import type { Command } from '../driver';
import { repeat, viewOf } from './bytes';

export const OPCODES = {
  status: 0x10,
  start: 0x18,
  stop: 0x19,
  init: 0x1a,
  period: 0x1b,
  describe: 0x50,
  channels: 0x51,
  disconnect: 0x54,
  identify: 0x55,
  defaultChannels: 0x56,
};
const [COMMAND, MEASUREMENT] = [0x58, 0x20];
const SHORTEST_MESSAGE = 6;

export interface ChannelDescription {
  channel: number;
  name: string;
  unit: string;
  fastestHz: number;
}

/** The counter falls from FE with each command, and the reply repeats it after the opcode. */
export function request(counter: number, [opcode, ...values]: number[]): Command {
  const bytes = Uint8Array.of(COMMAND, 5 + values.length, counter, 0, opcode, ...values);
  bytes[3] = bytes.reduce((sum, byte) => sum + byte);
  return { bytes, isReply: (heard) => replyIn(heard, bytes) !== undefined };
}

export function replyIn(heard: Uint8Array, [, , counter, , opcode]: Uint8Array): Uint8Array | undefined {
  const start = heard.findIndex(
    (_, at) => heard[at + 4] === opcode && heard[at + 5] === counter && at + heard[at + 1] <= heard.length,
  );
  return start < 0 ? undefined : heard.subarray(start, start + heard[start + 1]);
}

/** Whether the reply to a start says that it failed. */
export const isRefusedStart = (message: Uint8Array): boolean =>
  message[0] !== MEASUREMENT && message[4] === OPCODES.start && message[6] > 0;

/** A message starts with a notification, and runs on over as many more as its length needs. */
export class MessageJoiner {
  private parts: Uint8Array = new Uint8Array();
  private partLength = 0;

  push(bytes: Uint8Array): Uint8Array | undefined {
    // All parts but the last are as long as the first. Any other, or a measurement's header, shows a lost part.
    const { parts } = this;
    const alike = bytes[1] === bytes.length || [1, 4, 5].every((at) => bytes[at] === parts[at]);
    const begins = bytes[0] === MEASUREMENT && alike;
    const continues = !begins && bytes.length === Math.min(this.partLength, parts[1] - parts.length);
    if (!continues) this.partLength = bytes.length;
    const message = joinArrays(Uint8Array, continues ? [this.parts, bytes] : [bytes]);
    this.parts = message.length < message[1] ? message : new Uint8Array();
    return message.length === message[1] && message.length >= SHORTEST_MESSAGE ? message : undefined;
  }

  reset(): void {
    this.parts = new Uint8Array();
  }
}

export function descriptionIn(message: Uint8Array): ChannelDescription | undefined {
  if (message[0] === MEASUREMENT || message[4] !== OPCODES.describe || message.length < 134) return undefined;
  const textAt = (from: number, length: number): string =>
    new TextDecoder()
      .decode(message.subarray(from, from + length))
      .split('\0')[0]
      .trim();
  const fastestHz = 1e6 / viewOf(message).getUint32(130, true);
  return { channel: message[6], name: textAt(14, 60), unit: textAt(74, 32), fastestHz };
}

/** Which channels a kind of measurement holds, as a mask, and where its count and values are. */
function measurementLayout(view: DataView): [mask: number, countAt: number, from: number] | undefined {
  const type = view.getUint8(4);
  if (type === 6) return [view.getUint16(5, true), 7, 9];
  if (type === 7) return [view.getUint32(5, true), 9, 11];
  return type >= 8 && type <= 11 && view.getUint8(6) < 32 ? [1 << view.getUint8(6), 7, 8] : undefined;
}

/** One channel's values in a measurement. Any other message has none. */
export function valuesIn(message: Uint8Array, channel: number): number[] {
  const view = viewOf(message);
  const layout = message[0] === MEASUREMENT && message.length >= 12 ? measurementLayout(view) : undefined;
  if (!layout) return [];
  const [mask, countAt, from] = layout;
  const channels = repeat(32, (bit) => bit).filter((bit) => (mask >>> bit) & 1);
  const [count, place] = [message[countAt], channels.indexOf(channel)];
  if (place < 0 || from + 4 * count * channels.length > message.length) return [];
  const whole = message[4] === 9 || message[4] === 11;
  return repeat(count, (index) => {
    const at = from + 4 * (index * channels.length + place);
    return whole ? view.getInt32(at, true) : view.getFloat32(at, true);
  });
}

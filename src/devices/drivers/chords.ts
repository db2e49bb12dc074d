import type { Reason } from '../../recording/refusal';
import { command, repeat, viewOf } from '../decoding/bytes';
import { countColumns, OWN_RATE } from '../decoding/fields';
import { FrameDecoder } from '../decoding/frame-decoder';
import type { Decoder, Driver, DeviceFrame, StreamFormat } from '../driver';
import type { Packet } from '../source';

/** What a board answers to WHORU, the numbers of channels that it may have, its bits and its rate. */
const BOARDS: [names: string[], channels: number[], bits: number, rateHz: number][] = [
  [['UNO-R3', 'UNO-CLONE', 'GENUINO-UNO'], [6], 10, 250],
  [['NANO-CLASSIC', 'NANO-CLONE'], [8], 10, 250],
  [['MEGA-2560-R3', 'MEGA-2560-CLONE'], [16], 10, 250],
  [['UNO-R4'], [6], 14, 500],
  [['GIGA-R1'], [6], 16, 500],
  [['RPI-PICO-RP2040'], [3], 12, 500],
  [['STM32F4-BLACK-PILL'], [8], 12, 500],
  [['STM32G4-CORE-BOARD'], [16], 12, 500],
  [['ESP32-S3'], [16], 12, 500],
  [['NPG-LITE'], [3, 6], 12, 500],
];
const LONGEST_NAME = 24;
/** An NPG-Lite can stretch 0–3249 over its twelve bits with no clamp, and so overshoot by this much. */
const HEADROOM = 4095 / 3249;
/** The sketches of 2024 take all that comes before a second's silence as one command. */
const COMMAND_GAP_MS = 1200;

const boardNamed = (heard: string): (typeof BOARDS)[number] | undefined =>
  heard.endsWith('\n')
    ? BOARDS.find(([names]) => names.some((name) => heard.trimEnd().endsWith(name)))
    : undefined;

function decoderFor(channels: number, bits: number, rateHz: number): FrameDecoder {
  const [length, top] = [2 * channels + 4, 2 ** bits - 1];
  return new FrameDecoder(
    { columns: countColumns(channels, bits), rateHz, counterPeriod: 256 },
    {
      length,
      read(frame) {
        if (frame[0] !== 0xc7 || frame[1] !== 0x7c || frame[length - 1] !== 1) return undefined;
        const values = repeat(channels, (index) => viewOf(frame).getUint16(3 + 2 * index));
        if (values.some((value) => value > top * HEADROOM)) return undefined;
        return { counter: frame[2], values: values.map((value) => Math.min(value, top)) };
      },
      run: 2,
    },
  );
}

/** Waits for the board's name, then decodes each layout that it may have until one yields frames. */
class ChordsDecoder implements Decoder {
  format: StreamFormat | undefined;
  private candidates: FrameDecoder[] = [];
  private heard = '';

  constructor(private readonly rateHz: number) {}

  get problem(): Reason | undefined {
    return this.candidates.find(({ problem }) => problem)?.problem;
  }

  push({ bytes }: Packet): DeviceFrame[] {
    let at = 0;
    while (this.candidates.length === 0 && at < bytes.length) this.listen(bytes[at++]);
    for (const candidate of this.candidates) {
      const frames = candidate.push({ bytes: bytes.subarray(at) });
      if (frames.length === 0) continue;
      this.candidates = [candidate];
      this.format = candidate.format;
      return frames;
    }
    return [];
  }

  reset(): void {
    for (const candidate of this.candidates) candidate.reset();
  }

  private listen(byte: number): void {
    this.heard = (this.heard + String.fromCharCode(byte)).slice(-LONGEST_NAME);
    const board = boardNamed(this.heard);
    this.candidates =
      board?.[1].map((channels) => decoderFor(channels, board[2], this.rateHz || board[3])) ?? [];
  }
}

export const chords: Driver<{ rateHz: number }> = {
  id: 'chords',
  name: 'Chords boards and NPG-Lite (USB)',
  role: 'emg',
  hint: 'Upside Down Labs’ firmware. Sinew asks the board what it is, which takes a few seconds.',
  defaults: { rateHz: 0 },
  fields: [OWN_RATE],
  // Most of the boards that list 230400 have USB of their own, and take any baud rate.
  serial: () => ({ baudRate: 115200, otherBaudRates: [230400], fixed: true, bootMs: 2500 }),
  commands: () => ({
    start: [
      command('STOP\n', COMMAND_GAP_MS),
      { ...command('WHORU\n'), isReply: (heard) => Boolean(boardNamed(new TextDecoder().decode(heard))) },
      command('START\n'),
    ],
    stop: [command('STOP\n')],
  }),
  decoder: ({ rateHz }) => new ChordsDecoder(rateHz),
};

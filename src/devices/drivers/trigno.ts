import type { Reason } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import { command, repeat, viewOf } from '../decoding/bytes';
import type { Command, Decoder, DeviceFrame, Driver, StreamFormat } from '../driver';
import type { Packet } from '../source';
import { valueAs } from '../text/column-use';
import { LineSplitter } from '../text/line-splitter';
import { sensorColumns, type SensorSettings } from '../text/sensors';

const SLOTS = 16;
const FRAME_BYTES = 4 * SLOTS;
const EMG_LANE = 1;
/** With backwards compatibility and upsampling on, whatever the sensors' own rates. */
const USUAL_HZ = 2000;
/** Every sensor that is on has sent something within this many frames. An empty slot sends zeros. */
const ROLL_CALL_FRAMES = 1000;
/** EMG sensors span ±11 or ±22 mV. The port also carries other sensors' main channels. */
const MOST_EMG_V = 0.03;

/** A reply does not name its question, but each of these has a form of its own. */
const QUESTIONS = {
  'ENDIANNESS?': /^(LITTLE|BIG)$/,
  'BACKWARDS COMPATIBILITY?': /^(YES|NO)$/,
  'UPSAMPLING?': /^UPSAMPLING (ON|OFF)$/,
  'FRAME INTERVAL?': /^0[.,]\d+$/,
  'MAX SAMPLES EMG?': /^[1-9]\d*$/,
};

const NOT_STARTED: Reason = {
  code: 'start-refused',
  message: 'The Trigno Control Utility refuses to start; close any other program that is connected to it.',
};
const NO_SENSOR: Reason = {
  code: 'no-trigno-sensor',
  message: 'No Trigno sensor is sending; switch the sensors on, and pair them in the Trigno Control Utility.',
};
const UNKNOWN_RATE: Reason = {
  code: 'unknown-rate',
  message:
    'The Trigno Control Utility does not tell its rate in this mode; turn upsampling on in its settings.',
};
const SILENT: Reason = {
  code: 'system-silent',
  message:
    'The Trigno Control Utility sends no EMG; check its base station and sensors, and that it does not wait for a trigger.',
};

const say = (text: string): Command => command(`${text}\r\n\r\n`, 30);
const isReading = (value: number): boolean =>
  value === 0 || (Math.abs(value) > 1e-15 && Math.abs(value) < 1e6);

/** What one connection has shown. */
class Connection {
  readonly splitter = new LineSplitter();
  readonly answers: Partial<Record<keyof typeof QUESTIONS, string>> = {};
  /** The greatest size of each slot's values. */
  readonly peaks = repeat(SLOTS, () => 0);
  rest: Uint8Array = new Uint8Array();
  counted = 0;
  held: number[] | undefined;
  /** Frames have no marks, so once out of step they cannot be found again on this connection. */
  outOfStep = false;

  get rateHz(): number | undefined {
    const { answers } = this;
    if (answers['BACKWARDS COMPATIBILITY?'] !== 'NO')
      return answers['UPSAMPLING?'] === 'UPSAMPLING OFF' ? undefined : USUAL_HZ;
    return (
      Number(answers['MAX SAMPLES EMG?']) / Number(answers['FRAME INTERVAL?']?.replace(',', '.')) || undefined
    );
  }
}

class TrignoDecoder implements Decoder {
  format: StreamFormat | undefined;
  problem: Reason | undefined;
  outgrown = false;
  private slots: number[] = [];
  private now = new Connection();

  constructor(private readonly settings: SensorSettings) {}

  push({ bytes, lane }: Packet): DeviceFrame[] {
    const { now } = this;
    if (lane !== EMG_LANE) {
      for (const { text } of now.splitter.push(bytes)) this.hear(text.toUpperCase());
      return [];
    }
    const view = viewOf(joinArrays(Uint8Array, [now.rest, bytes]));
    const count = Math.floor(view.byteLength / FRAME_BYTES);
    now.rest = new Uint8Array(view.buffer.slice(count * FRAME_BYTES) as ArrayBuffer);
    const little = now.answers['ENDIANNESS?'] !== 'BIG';
    return repeat(count, (frame) =>
      this.accept(repeat(SLOTS, (slot) => view.getFloat32(frame * FRAME_BYTES + 4 * slot, little))),
    ).flat();
  }

  reset(): void {
    this.now = new Connection();
  }

  private hear(reply: string): void {
    const { answers } = this.now;
    // Only START follows the last question.
    if (reply === 'CANNOT COMPLETE' && answers['MAX SAMPLES EMG?']) this.problem = NOT_STARTED;
    // A system that was left running may send a roll call's worth before it has told its rate.
    if (QUESTIONS['MAX SAMPLES EMG?'].test(reply)) this.now.counted = 0;
    for (const [question, form] of Object.entries(QUESTIONS))
      if (form.test(reply)) answers[question as keyof typeof QUESTIONS] = reply;
  }

  /** A frame is passed on once the next has shown that the stream is still in step. */
  private accept(row: number[]): DeviceFrame[] {
    const { now, slots } = this;
    if (now.counted < ROLL_CALL_FRAMES) return this.count(row);
    const strays = row.some((value, slot) => value !== 0 && now.peaks[slot] === 0);
    now.outOfStep ||= !row.every(isReading) || (strays && slots.some((slot) => row[slot] === 0));
    if (now.outOfStep || this.outgrown) return [];
    // A sensor that is switched on later is left for the next connection.
    if (strays) row.forEach((value, slot) => (now.peaks[slot] ||= Math.abs(value)));
    const { held } = now;
    now.held = slots.map((slot, index) => valueAs(this.format?.columns[index].use, row[slot]));
    return held ? [{ values: held, lost: 0 }] : [];
  }

  private count(row: number[]): [] {
    const { now } = this;
    now.held = undefined;
    now.outOfStep ||= !row.every(isReading);
    row.forEach((value, slot) => (now.peaks[slot] = Math.max(now.peaks[slot], Math.abs(value))));
    if (now.outOfStep || ++now.counted < ROLL_CALL_FRAMES) return [];
    const slots = repeat(SLOTS, (slot) => slot).filter((slot) => now.peaks[slot] > 0);
    const { rateHz } = now;
    this.problem = slots.length === 0 ? NO_SENSOR : rateHz ? undefined : UNKNOWN_RATE;
    if (this.problem) now.counted = 0;
    else if (this.format) this.outgrown = rateHz !== this.format.rateHz || slots.join() !== this.slots.join();
    else {
      const sensors = slots.map((slot) => ({
        name: `Sensor ${slot + 1}`,
        unit: 'V',
        emg: now.peaks[slot] < MOST_EMG_V,
      }));
      this.slots = slots;
      this.format = { columns: sensorColumns(sensors, this.settings), rateHz, heldFrames: 1, byName: true };
    }
    return [];
  }
}

export const trigno: Driver<SensorSettings> = {
  id: 'trigno',
  name: 'Delsys Trigno (network)',
  role: 'emg',
  hint: 'Switch the sensors on and pair them in the Trigno Control Utility first, and leave it running.',
  defaults: { sensors: [] },
  fields: [],
  bridge: 'trigno',
  commands: () => ({
    start: ['STOP', 'UPSAMPLE ON', ...Object.keys(QUESTIONS), 'START'].map(say),
    stop: [say('STOP')],
    ifSilent: SILENT,
  }),
  decoder: (settings) => new TrignoDecoder(settings),
};

import { bitsOf, crc16, littleEndian, repeat } from '../decoding/bytes';
import { choice, countColumns } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { DeviceColumn, Driver } from '../driver';

/** The low nibble is the frame's version. */
const SYNC = 0xa1;
const COUNTER_BITS = 14;

const framing: Framing = {
  length: 11,
  read(frame) {
    if (frame[0] !== SYNC || crc16(frame) !== 0) return undefined;
    const word = littleEndian(frame.subarray(1, 9));
    return {
      counter: bitsOf(word, 50, COUNTER_BITS),
      values: repeat(5, (input) => bitsOf(word, 10 * input, 10)),
    };
  },
  run: 1,
};

type UnoSettings = { channels: number; form: 'raw' | 'envelope'; a4: 'force' | 'ignore' };

/** Reads public/firmware/sinew_uno.ino. */
export const sinewUno: Driver<UnoSettings> = {
  id: 'sinew-uno',
  name: 'Arduino Uno with Sinew’s sketch',
  role: 'emg',
  hint: 'Analogue EMG on A0 to A3 and force on A4. Run the laptop on its battery, or use a USB isolator.',
  download: { path: 'firmware/sinew_uno.ino', label: 'Download the sketch' },
  defaults: { channels: 4, form: 'raw', a4: 'force' },
  fields: [
    choice('channels', 'EMG inputs, from A0', [1, 2, 3, 4]),
    choice('form', 'Module output', ['raw', 'envelope']),
    choice('a4', 'Input A4', ['force', 'ignore']),
  ],
  serial: () => ({ baudRate: 115200, fixed: true }),
  decoder({ channels, form, a4 }) {
    const columns = countColumns(5, 10).map((column, input): DeviceColumn => ({
      ...column,
      name: `A${input}`,
      kind: input === 4 ? a4 : input < channels ? form : 'ignore',
    }));
    return new FrameDecoder({ columns, rateHz: 1000, counterPeriod: 2 ** COUNTER_BITS }, framing);
  },
};

import { beginsLike, command, repeat, viewOf } from '../decoding/bytes';
import {
  AXIS_DEFAULTS,
  AXIS_FIELDS,
  axisColumns,
  BAUD_RATE,
  choice,
  type AxisSettings,
} from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { Command, Driver } from '../driver';

const at = (text: string): Command => command(`AT+${text}\r\n`, 100);

const framing: Framing = {
  length: 31,
  read(frame) {
    if (!beginsLike(frame, [0xaa, 0x55, 0, 27])) return undefined;
    if (frame.subarray(6, 30).reduce((sum, byte) => sum + byte) % 256 !== frame[30]) return undefined;
    const view = viewOf(frame);
    return { counter: view.getUint16(4), values: repeat(6, (axis) => view.getFloat32(6 + 4 * axis, true)) };
  },
  // The sum has only eight bits, and leaves out the counter.
  run: 2,
};

export const sri: Driver<AxisSettings & { baudRate: number; rateHz: number; rateCommand: string }> = {
  id: 'sri-m8128',
  name: 'SRI M8128 (serial)',
  role: 'force',
  hint: 'It sends newtons only with the sensor’s calibration loaded; check with a known weight.',
  defaults: { ...AXIS_DEFAULTS, baudRate: 115200, rateHz: 100, rateCommand: 'SMPF' },
  fields: [
    ...AXIS_FIELDS,
    BAUD_RATE,
    { key: 'rateHz', label: 'Sample rate (Hz)', min: 10, max: 350, whole: true },
    choice('rateCommand', 'Rate command', ['SMPF', 'SMPR']),
  ],
  serial: ({ baudRate }) => ({ baudRate }),
  commands: ({ rateHz, rateCommand }) => ({
    start: [at('GSD=STOP'), at(`${rateCommand}=${rateHz}`), at('DCKMD=SUM'), at('GSD')],
    stop: [at('GSD=STOP')],
  }),
  decoder: (settings) =>
    new FrameDecoder(
      { columns: axisColumns(settings), rateHz: settings.rateHz, counterPeriod: 2 ** 16 },
      framing,
    ),
};

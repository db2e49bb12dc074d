import { beginsLike, command, crc16, repeat, viewOf } from '../decoding/bytes';
import { AXIS_DEFAULTS, AXIS_FIELDS, axisColumns, BAUD_RATE, type AxisSettings } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import { writeRequest } from '../decoding/modbus-frames';
import type { Driver } from '../driver';

const ADDRESS = 9;
const STREAM = writeRequest(ADDRESS, 410, 0x0200);
/** The line is half duplex, so one burst may collide with the stream and go unheard. */
const STOP = repeat(3, () => command(Array(50).fill(0xff), 60));

const framing: Framing = {
  length: 16,
  read(frame) {
    if (!beginsLike(frame, [0x20, 0x4e]) || crc16(frame) !== 0) return undefined;
    return {
      values: repeat(6, (axis) => viewOf(frame).getInt16(2 + 2 * axis, true) / (axis < 3 ? 100 : 1000)),
    };
  },
  run: 1,
};

export const robotiq: Driver<AxisSettings & { baudRate: number }> = {
  id: 'robotiq-ft300',
  name: 'Robotiq FT 300 (RS-485)',
  role: 'force',
  hint: 'Its stream spans ±327 N. Tare it once it is mounted.',
  defaults: { ...AXIS_DEFAULTS, baudRate: 19200 },
  fields: [...AXIS_FIELDS, BAUD_RATE],
  serial: ({ baudRate }) => ({ baudRate }),
  commands: () => ({ start: [...STOP, { bytes: STREAM }], stop: STOP }),
  decoder: (settings) => new FrameDecoder({ columns: axisColumns(settings), rateHz: 100 }, framing),
};

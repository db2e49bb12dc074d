import type { Reason } from '../../recording/refusal';
import { command, lastBytes, repeat, viewOf } from '../decoding/bytes';
import { choice } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { DeviceColumn, DeviceFrame, Driver } from '../driver';
import type { Packet } from '../source';

/** In the order of the board's gain codes. */
const GAINS = [1, 2, 4, 6, 8, 12, 24];
const FULL_SCALE = 2 ** 23 - 1;
const REFERENCE_UV = 4_500_000;

function framing(gain: number): Framing {
  return {
    length: 33,
    read(frame) {
      if (frame[0] !== 0xa0 || frame[32] >> 4 !== 0xc) return undefined;
      const counts = repeat(8, (channel) => viewOf(frame).getInt32(2 + 3 * channel) >> 8);
      return { counter: frame[1], values: counts.map((count) => (count * REFERENCE_UV) / gain / FULL_SCALE) };
    },
    run: 2,
  };
}

const OUT_OF_REACH: Reason = {
  code: 'cyton-out-of-reach',
  message:
    'The dongle cannot reach the Cyton; switch the board to PC, check its battery, and give both the same radio channel.',
};

/** The dongle answers in words for a board that it cannot hear. */
class CytonDecoder extends FrameDecoder {
  private said: Uint8Array = new Uint8Array();

  override push(packet: Packet): DeviceFrame[] {
    const frames = super.push(packet);
    this.said = frames.length > 0 ? new Uint8Array() : lastBytes(this.said, packet.bytes, 128);
    if (/Failure: (Communications timeout|System is Down)/i.test(new TextDecoder().decode(this.said))) {
      this.problem = OUT_OF_REACH;
    }
    return frames;
  }
}

export const cyton: Driver<{ gain: number }> = {
  id: 'cyton',
  name: 'OpenBCI Cyton (USB dongle)',
  role: 'emg',
  hint: 'Eight bipolar channels at 250 Hz. On Windows and Linux, set the dongle’s latency timer to 1 ms.',
  defaults: { gain: 24 },
  fields: [choice('gain', 'Gain', GAINS)],
  serial: () => ({ baudRate: 115200, fixed: true }),
  commands: ({ gain }) => ({
    start: [
      command('s', 100),
      // A board that missed the settings would stream all the same, so its greeting is awaited.
      { ...command('v', 100), isReply: (heard) => /OpenBCI.*\$\$\$/s.test(new TextDecoder().decode(heard)) },
      // A Daisy would halve the rate to 125 Hz, which is too slow for EMG.
      command('c', 100),
      // Bipolar inputs: the board starts with every channel tied to the common reference, SRB2.
      ...repeat(8, (index) => command(`x${index + 1}0${GAINS.indexOf(gain)}0100X`, 60)),
      command('b'),
    ],
    stop: [command('s')],
  }),
  decoder({ gain }) {
    const range: DeviceColumn['range'] = [-REFERENCE_UV / gain, REFERENCE_UV / gain];
    const columns = repeat(8, (index): DeviceColumn => ({
      name: `Channel ${index + 1}`,
      kind: 'raw',
      unit: 'µV',
      range,
    }));
    return new CytonDecoder({ columns, rateHz: 250, counterPeriod: 256 }, framing(gain));
  },
};

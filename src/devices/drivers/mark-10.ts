import type { Reason } from '../../recording/refusal';
import { ascii, command } from '../decoding/bytes';
import { BAUD_RATE } from '../decoding/fields';
import type { Decoder, DeviceFrame, Driver, StreamFormat } from '../driver';
import type { Packet } from '../source';
import { LineSplitter } from '../text/line-splitter';
import { PrintStyle } from '../text/print-style';
import { newtonsPer, parseLine } from '../text/text-line';

const NO_UNIT: Reason = {
  code: 'gauge-without-unit',
  message: 'The gauge sends no unit; in its Serial/USB Settings, set the data format to include units.',
};
const UNKNOWN_COMMAND = 'The gauge does not know Sinew’s request; check the series that you chose.';

/** Each reply names its unit, which the gauge's buttons can change at any time. */
class GaugeDecoder implements Decoder {
  readonly format: StreamFormat = { columns: [{ name: 'Force', kind: 'force', toNewtons: 1 }] };
  problem: Reason | undefined;
  private readonly splitter = new LineSplitter();
  private readonly style = new PrintStyle();

  push({ bytes }: Packet): DeviceFrame[] {
    return this.splitter.push(bytes).flatMap(({ text, whole }) => (whole ? this.read(text) : []));
  }

  reset(): void {
    this.splitter.reset();
  }

  private read(text: string): DeviceFrame[] {
    if (/^\*\d\d$/.test(text)) {
      const message =
        text === '*10'
          ? UNKNOWN_COMMAND
          : `The gauge reports error ${text}; leave its menu, and set it to show the live force.`;
      this.problem = { code: 'gauge-error', values: { error: text }, message };
    }
    const [reading, ...more] = parseLine(text) ?? [];
    if (!reading || reading.label || more.length > 0 || !this.style.fits([reading])) return [];
    const newtons = newtonsPer(reading.unit);
    this.problem = newtons ? undefined : NO_UNIT;
    return newtons ? [{ values: [reading.value * newtons], lost: 0 }] : [];
  }
}

export const mark10: Driver<{ series: number; baudRate: number }> = {
  id: 'mark-10',
  name: 'Mark-10 force gauge (USB or RS-232)',
  role: 'force',
  hint: 'Copy the baud rate from its Serial/USB Settings. A Series 4 sends what it shows, so turn its peak mode off. For a pull, tick Reversed.',
  defaults: { series: 5, baudRate: 115200 },
  fields: [
    {
      key: 'series',
      label: 'Series',
      options: [
        [5, '5'],
        [4, '4'],
      ],
    },
    BAUD_RATE,
  ],
  serial: ({ baudRate }) => ({ baudRate }),
  // A Series 5 is told to send units and to stay on. Nothing is saved, so it forgets both when switched off.
  commands: ({ series }) =>
    series === 5
      ? { start: [command('FULL\r', 50), command('AOFF0\r', 50)], poll: ascii('?C\r') }
      : { poll: ascii('?\r') },
  decoder: () => new GaugeDecoder(),
};

import { ascii, crc16 } from '../decoding/bytes';

export const CONTROLLER_PROTOCOL = 1;

interface Bounded {
  forceN: number;
  lowerN: number;
  upperN: number;
}

export interface ControllerMessage {
  sequence: number;
  /** On the EMG's clock. */
  timeS: number;
  /** Absent while there is none. `status` is the estimate's own. */
  estimate?: Bounded & { level: number; status: string };
  forecast?: Bounded & { horizonMs: number };
  /** Simulated or replayed: nobody is making this effort now. */
  rehearsal: boolean;
}

const numbersOf = (band?: Bounded): number[] => [
  band?.forceN ?? NaN,
  band?.lowerN ?? NaN,
  band?.upperN ?? NaN,
];
const fixed = (value: number, decimals: number): string =>
  Number.isFinite(value) ? value.toFixed(decimals) : '';

/** One line of the protocol in docs/controller.md. An invalid line carries no force at all. */
export function controllerLine({ sequence, timeS, rehearsal, ...message }: ControllerMessage): string {
  const valid = message.estimate?.status !== 'unusable' && numbersOf(message.estimate).every(Number.isFinite);
  const { estimate, forecast } = valid ? message : ({} as typeof message);
  const body = [
    'SINEW',
    CONTROLLER_PROTOCOL,
    sequence % 2 ** 16,
    fixed(timeS, 3),
    Number(valid),
    ...numbersOf(estimate).map((forceN) => fixed(forceN, 2)),
    fixed(estimate?.level ?? NaN, 2),
    forecast?.horizonMs ?? '',
    ...numbersOf(forecast).map((forceN) => fixed(forceN, 2)),
    (estimate?.status === 'outside' ? 'O' : '') + (rehearsal ? 'S' : ''),
  ].join(',');
  return `$${body}*${crc16(ascii(body)).toString(16).toUpperCase().padStart(4, '0')}\r\n`;
}

import { valueAt } from '../recording/signals';
import type { EmgLayout, Series, Signals, Task } from '../recording/types';

/** Bytes as one read or notification delivered them. */
export interface Packet {
  bytes: Uint8Array;
  /** Which of a Bluetooth device's notifying characteristics, or of a laboratory system's ports, sent them. */
  lane?: number;
}

/**
 * Anything that yields samples: a device, the simulated subject or a replay. A source has no timer and
 * no port of its own. It is told the time and given the bytes, so it runs the same anywhere.
 */
export interface SignalSource {
  readonly name: string;
  readonly simulated: boolean;
  /** Undefined for a force sensor, and until a stream has shown its columns. */
  readonly layout: EmgLayout | undefined;
  /** What is new at `nowS` on the host's clock, timed on the source's own clock. */
  read(nowS: number, packet?: Packet): Signals | undefined;
}

/** What the subject is being asked to do. Only the simulated subject listens. */
export interface Cue {
  task: Task;
  /** From 0 to 1 of the subject's maximum. */
  effort: number;
  /** Effort against the stream's own time, linear between its corners. Outside it `effort` applies. */
  plan?: Series;
  /** Makes `effort` and `plan` shares of this force instead. */
  ofN?: number;
  /** The effort is made with the side that the visit is not about. */
  otherSide?: boolean;
  wrist?: { angleDeg: number; loadN: number };
}

export function effortAt({ effort, plan }: Cue, timeS: number): number {
  const planned = plan ? valueAt(plan, timeS) : NaN;
  return Number.isNaN(planned) ? effort : planned;
}

/** High-resolution milliseconds since 1970, which a page and its workers agree on. */
export function hostTimeMs(): number {
  return performance.timeOrigin + performance.now();
}

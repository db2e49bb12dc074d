import type { Reason } from '../../recording/refusal';
import type { TimedFrame } from '../clock/timeline';
import { LOWEST_RAW_HZ } from '../decoding/fields';
import { isEmg, type DeviceColumn, type DeviceRole, type StreamFormat } from '../driver';

const MOST_CHANNELS = 16;
/** Raw EMG that is a little too slow is let through. Below this, no model can be trained on it. */
const USELESS_RAW_HZ = 100;
const STEADY_S = 5;

/** Why these columns cannot fill the role. */
export function columnProblem({ columns, rateHz = 0 }: StreamFormat, role: DeviceRole): Reason | undefined {
  const has = (wanted: DeviceColumn['kind']): boolean => columns.some(({ kind }) => kind === wanted);
  if (role === 'force') {
    const message = 'No column is force; mark one as force or torque.';
    return has('force') ? undefined : { code: 'no-force-column', message };
  }
  const count = columns.filter(isEmg).length;
  if (count === 0)
    return { code: 'no-emg-column', message: 'No column is EMG; mark at least one as raw EMG or envelope.' };
  if (count > MOST_CHANNELS) {
    const message = `Sinew reads up to ${MOST_CHANNELS} EMG columns; ignore the others.`;
    return { code: 'too-many-columns', values: { most: MOST_CHANNELS }, message };
  }
  if (!has('raw') || rateHz >= USELESS_RAW_HZ) return undefined;
  const message = `Raw EMG needs an even ${LOWEST_RAW_HZ} Hz or more; sample faster, or use an envelope and mark it as one.`;
  return { code: 'raw-too-slow', values: { lowestHz: LOWEST_RAW_HZ }, message };
}

/** A column that never changes is no sensor. Notices one that is read as the force while an unused one does change. */
export class ForceWatch {
  private readonly force: number;
  private readonly changed = new Set<number>();
  private first: TimedFrame | undefined;
  private spanS = 0;

  constructor(private readonly columns: DeviceColumn[]) {
    // A number with a unit is a reading, however steady.
    this.force = columns.findIndex(({ kind, use, unit }) => kind === 'force' && use && !unit);
  }

  get warning(): Reason | undefined {
    const { columns, changed, force, first } = this;
    const other = columns.find(({ use }, index) => use === 'ignore' && changed.has(index));
    if (!other || !first?.values[force] || changed.has(force) || this.spanS < STEADY_S) return undefined;
    const values = { column: columns[force].name, other: other.name };
    const message = `${values.column} is read as the force but never changes, while ${values.other} does; check which column is the force.`;
    return { code: 'force-constant', values, message };
  }

  add(frames: TimedFrame[]): void {
    if (this.force < 0 || this.changed.has(this.force)) return;
    for (const frame of frames) {
      const first = (this.first ??= frame);
      frame.values.forEach((value, index) => value !== first.values[index] && this.changed.add(index));
      this.spanS = frame.timeS - first.timeS;
    }
  }
}

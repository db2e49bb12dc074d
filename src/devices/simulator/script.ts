import { joinSignals } from '../../recording/signals';
import type { Recording, Signals, Task } from '../../recording/types';
import type { Cue } from '../source';
import { SimulatedSubject, type SimulatorOptions } from './subject';

export interface ScriptStep {
  durationS: number;
  /** A pair ramps from the first effort to the second. Defaults to rest. */
  effort?: number | [number, number];
  wrist?: Cue['wrist'];
}

const CUE_EVERY_S = 0.02;

/** What the simulated subject does when led through `steps`. */
export function simulateRecording(
  task: Task,
  steps: ScriptStep[],
  options?: Partial<SimulatorOptions>,
): Recording {
  const subject = new SimulatedSubject(options);
  const parts: (Signals | undefined)[] = [subject.read(0)];
  for (const { durationS, effort = 0, wrist } of steps) {
    const [from, to] = typeof effort === 'number' ? [effort, effort] : effort;
    const count = Math.round(durationS / CUE_EVERY_S);
    for (let i = 0; i < count; i++) {
      subject.cue = { task, effort: from + ((to - from) * i) / count, wrist };
      parts.push(subject.read(parts.length * CUE_EVERY_S));
    }
  }
  return { layout: subject.layout, ...joinSignals(parts.filter((part) => part !== undefined)) };
}

import type { Reason } from '../../recording/refusal';
import { taskLabel } from '../../recording/task';
import type { Task } from '../../recording/types';
import type { MessageKey } from '../../workflow/platform/language/phrase';
import type { GuidedRun } from '../../workflow/prompts/guided-run.svelte';
import { promptAt } from '../../workflow/visit/protocols/step';
import { movementWords } from '../../workflow/visit/protocols/words';
import { app } from '../app';
import { time } from '../format/format';
import { t, tell } from '../format/translate';

export interface Wording {
  /** The one instruction of this moment. */
  headline: string;
  /** Only where the run is held up: what to do about it, and its cause. */
  remedy?: string;
  cause?: Reason;
}

/** What the subject can do better themselves. */
const REMEDIES: Record<string, MessageKey | undefined> = {
  'no-effort': 'run.noEffort',
  'early-start': 'run.early',
  'loaded-baseline': 'run.loaded',
  'not-held': 'run.notHeld',
  'wrong-direction': 'run.reversed',
};

export function wordingOf({ position, step, obstacle, pause, zeroing }: GuidedRun): Wording {
  const { phase, clockS, problem } = position;
  if (pause === 'ending') return { headline: t('pain.enough'), remedy: t('callClinician') };
  if (pause) return { headline: t(pause === 'offering' ? 'pain.goOn' : 'pain.ask') };
  const remedy = problem && REMEDIES[problem.code];
  if (remedy) return { headline: t('run.again'), remedy: t(remedy) };
  if (problem) return { headline: t('run.again'), remedy: t('run.badSignal'), cause: problem };
  if (obstacle) return { headline: t('run.paused'), remedy: t('run.waitForSignal'), cause: obstacle };
  switch (phase) {
    case 'waiting':
      return { headline: step.setup ? tell(step.setup) : t('run.ready') };
    case 'rest':
      return { headline: t(zeroing ? 'run.zeroing' : 'prompt.rest') };
    case 'countdown':
      return { headline: tell(step.instruction) };
    case 'effort':
      return { headline: t(promptAt(step, clockS)) };
    default:
      return { headline: t('prompt.relax') };
  }
}

/** A task's clinical name is English only. Other languages name the movement. */
export function taskWords(task: Task): string {
  if (app.language.isEnglish) return taskLabel(task);
  const name = (task.kind === 'custom' && task.name) || tell(movementWords(task));
  return task.jointAngleDeg === undefined ? name : `${name} (${task.jointAngleDeg}°)`;
}

export function roughWords(seconds: number): string {
  const [value, unit] =
    seconds >= 55 ? [Math.round(seconds / 60), 'minute'] : [5 * Math.ceil(seconds / 5 - 0.5) || 5, 'second'];
  return t('about', {
    time: value.toLocaleString(app.language.shown, { style: 'unit', unit, unitDisplay: 'long' }),
  });
}

export const resultName = (at: number): string =>
  app.language.isEnglish ? `Result at ${time(at)}` : t('exercise.onTarget');

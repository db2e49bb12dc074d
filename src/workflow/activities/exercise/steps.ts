import type { Task } from '../../../recording/types';
import { holdSegments, RELAX } from '../../visit/protocols/protocol-steps';
import type { MessageKey } from '../../platform/language/phrase';
import type { Segment, Step } from '../../visit/protocols/step';
import { movementWords } from '../../visit/protocols/words';
import { EXERCISE_NAMES, type Exercise } from '../../visit/results/exercise';

const WAVE_S = 6;
const CORNERS_A_WAVE = 24;

/** Whole waves between the top and 40% of it. */
function curveSegments(top: number, seconds: number, prompt: MessageKey): Segment[] {
  const corners = CORNERS_A_WAVE * Math.max(1, Math.round(seconds / WAVE_S));
  const waves = Array.from({ length: corners }, (_, corner) => ({
    prompt,
    durationS: seconds / corners,
    share: top * (0.7 - 0.3 * Math.cos((2 * Math.PI * (corner + 1)) / CORNERS_A_WAVE)),
  }));
  return [{ prompt: 'prompt.buildUp', durationS: 2, share: 0.4 * top }, ...waves, ...RELAX];
}

export function exerciseSteps(
  { kind, targetPercent, seconds, repeats, restS }: Exercise,
  task: Task,
): Step[] {
  const top = targetPercent / 100;
  return Array.from({ length: repeats }, () => ({
    label: EXERCISE_NAMES[kind],
    purpose: 'exercise',
    task,
    instruction: movementWords(task),
    segments:
      kind === 'hold'
        ? holdSegments(top, seconds)
        : curveSegments(top, seconds, kind === 'game' ? 'prompt.stars' : 'prompt.follow'),
    showsTarget: true,
    restS,
  }));
}

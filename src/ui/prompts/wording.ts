import type { Position } from '../../workflow/prompts/sequence';
import { promptAt, type Step } from '../../workflow/prompts/step';

export interface Wording {
  headline: string;
  detail: string;
  spoken: string;
}

/** What the subject is told at this point of a step. */
export function wordingAt({ phase, clockS, problem }: Position, step: Step, obstacle?: string): Wording {
  const told = (headline: string, detail: string, spoken = headline): Wording => ({
    headline,
    detail,
    spoken,
  });
  if (problem) return told('Let’s try that one again', problem, `Relax. ${problem}`);
  if (obstacle) return told('Paused', obstacle, `Paused. ${obstacle}`);
  // Said once, from the start of the rest, since a countdown is too short for it.
  const next = `Next. ${step.instruction}`;
  switch (phase) {
    case 'waiting':
      return told(step.setup ?? '', 'Continue when you are ready.');
    case 'rest':
      return told('Rest', `Next: ${step.label}`, next);
    case 'countdown':
      return told('Get ready', step.instruction, next);
    case 'effort':
      return told(promptAt(step, clockS), step.instruction);
    default:
      return told('Relax', '', '');
  }
}

export const nounFor = ({ purpose }: Step): string => (purpose === 'exercise' ? 'Repetition' : 'Step');

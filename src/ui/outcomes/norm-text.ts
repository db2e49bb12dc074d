import { gripNorm, hasNorms, kneeNorms } from '../../analysis/outcomes/norms';
import type { Subject } from '../../storage/records';
import type { OutcomePoint } from '../../workflow/summaries/outcomes/points';
import { force } from '../format/force';

export interface NormText {
  text: string;
  /** Absent where there is no figure, and the text says what is missing. */
  source?: string;
}

const GRIP_SOURCE =
  'Tomkinson and others 2025, at second hand: a hydraulic meter, seated, the best of either hand. Sinew’s half-second mean reads lower, and meter and posture shift values by up to 10%.';
const KNEE_SOURCE =
  'Šarabon and others 2021: 95% intervals of pooled means. They show what is typical, not the range of normal.';
const ADULTS = { text: 'There are reference values only from the age of 20.' };

/** For measured maximal efforts alone, at a task that has published values. */
export function normText(
  { sex, birthYear }: Subject,
  { basis, task, forceN, at }: OutcomePoint,
): NormText | undefined {
  if (basis !== 'maximal' || !hasNorms(task)) return undefined;
  const age = birthYear && new Date(at).getFullYear() - birthYear;
  const people = sex === 'male' ? 'men' : 'women';
  if (task.kind !== 'grip') {
    if (!sex) return { text: 'For reference values, edit the subject and add their sex.' };
    const ranges = kneeNorms(task, sex, age).map(
      ([group, low, high]) => `${low.toFixed(2)}–${high.toFixed(2)} (${group})`,
    );
    return ranges.length > 0
      ? { text: `Typical of ${people}, in N·m/kg: ${ranges.join(', ')}.`, source: KNEE_SOURCE }
      : ADULTS;
  }
  if (!sex || age === undefined)
    return { text: 'For reference values, edit the subject and add their sex and year of birth.' };
  const norm = gripNorm(forceN, sex, age);
  if (!norm) return ADULTS;
  const { fromCentile: from, toCentile: to = Infinity, medianN } = norm;
  const place = !from
    ? `Below the ${to}th centile`
    : to > 100
      ? `Above the ${from}th centile`
      : `${from}th to ${to}th centile`;
  return {
    text: `${place}${to <= 20 ? ', which is low,' : ''} for ${people} aged about ${age}; their median is ${force(medianN)}.`,
    source: GRIP_SOURCE,
  };
}

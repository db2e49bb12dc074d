import { atLeverOf, torqueOf, type Change, type Doubt, type Peak } from '../../analysis/outcomes/change';
import { LEAST_RATE_HZ, reaches } from '../../analysis/outcomes/effort';
import { USUAL_VARIATION_PERCENT } from '../../analysis/outcomes/strength';
import type { Goal } from '../../workflow/summaries/outcomes/goals';
import { worstPain, type Pain } from '../../workflow/visit/results/pain';
import type { Basis, OutcomePoint } from '../../workflow/summaries/outcomes/points';
import type { ChangeSince, Symmetry, TaskProgress } from '../../workflow/summaries/outcomes/progress';
import type { Session } from '../../workflow/summaries/outcomes/sessions';
import type { SideStrength } from '../../workflow/visit/trials/strength';
import { force, forceRate, forceSpan, torque, torquePerKg } from '../format/force';
import { counted, date, quantity } from '../format/format';

// The subject's page, the strength test and the report word each outcome alike.

export const BASIS_NAMES: Record<Basis, { title: string; source: string }> = {
  maximal: { title: 'Strength', source: 'Measured' },
  submaximal: { title: 'Submaximal effort', source: 'Measured' },
  'recorded-peak': { title: 'Peak, effort not prompted', source: 'Measured' },
  'heaviest-weight': { title: 'Heaviest weight held', source: 'Known weight' },
  estimated: { title: 'Estimated peak', source: '≈ Estimated' },
  'estimated-by-weights': {
    title: 'Estimated peak, calibrated with weights',
    source: '≈ Calibrated with weights',
  },
};

export const SCORED_BY: Record<Session['scoredBy'], string> = {
  measured: 'measured force',
  estimated: 'estimated force',
  weights: 'estimated force, calibrated with weights',
  activation: 'EMG activation',
};

export const VERDICTS: Record<Change['verdict'], { tone: string; text: string }> = {
  stronger: { tone: 'good', text: '▲ Beyond error' },
  weaker: { tone: 'bad', text: '▼ Beyond error' },
  'within-error': { tone: '', text: 'Within error' },
};

export const DOUBTS: Record<Doubt, string> = {
  'one-lever': 'Only one of the two has a lever, so the sensor may have been at another place.',
  'unlikely-lever': 'The two levers are too far apart to be right, and were left out; check them.',
  posture: 'The posture was not the same.',
};

export const GOAL_STATES: Record<NonNullable<TaskProgress['goalState']>, { tone: string; text: string }> = {
  reached: { tone: 'good', text: 'Reached' },
  flattered: { tone: 'warn', text: 'Met only because the other side has fallen' },
  open: { tone: '', text: 'Not yet reached' },
};

export const leverCm = (leverM?: number): number | undefined =>
  leverM && Number((100 * leverM).toPrecision(6));

export function setUpText({ leverM, posture }: Pick<Peak, 'leverM' | 'posture'>): string {
  return [leverM && `lever ${leverCm(leverM)} cm`, posture].filter(Boolean).join(', ');
}

export function bestSymmetryText({ other, percent }: NonNullable<Symmetry['best']>): string {
  return `${quantity(percent, '%')} of the ${other.side} side’s best, ${force(other.forceN)} on ${date(other.at)}`;
}

/** What must be known to read a change rightly. */
export function changeCaveats({ before, doubt }: ChangeSince, now: OutcomePoint): string {
  return [
    doubt && DOUBTS[doubt],
    atLeverOf(before, now) !== before.forceN && 'The change of lever is allowed for.',
    before.strength?.device !== now.strength?.device && 'Another sensor was used then.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function changeText(since: ChangeSince, now: OutcomePoint): string {
  const { percent, verdict, before } = since;
  const size = signed(Math.round(percent), quantity(percent, '%'));
  const error = `${verdict === 'within-error' ? 'within' : 'beyond'} measurement error`;
  return `${size} since ${date(before.at)}, ${error}. ${changeCaveats(since, now)}`.trim();
}

export const signed = (value: number, text: string): string => (value > 0 ? `+${text}` : text);

export function pointText({ forceN, rangeN, weightKg }: OutcomePoint): string {
  return weightKg ? `${weightKg} kg` : `${rangeN ? '≈ ' : ''}${force(forceN)}`;
}

export function pointNote({
  basis,
  strength,
  rangeN,
  beyondCalibration,
  unchecked,
  weightKg,
  forceN,
}: OutcomePoint): string {
  if (rangeN)
    return `95% interval ${forceSpan(...rangeN)}${beyondCalibration ? ', outside the calibration and may be far off' : ''}${unchecked ? ', from an unchecked model' : ''}`;
  if (weightKg) return `${force(forceN)} with the limb’s own weight`;
  if (!strength) return basis === 'submaximal' ? 'held below the maximum' : 'not known to be a maximum';
  return strength.peaksN.length > 1 ? `best of ${strength.peaksN.length}` : 'a single effort';
}

export function torqueText(peak: Peak): string | undefined {
  const { torqueNm, torqueNmPerKg } = torqueOf(peak);
  if (torqueNm === undefined) return undefined;
  return torque(torqueNm) + (torqueNmPerKg ? `, ${torquePerKg(torqueNmPerKg)}` : '');
}

export function riseText({ riseNPerS, rateHz }: SideStrength): string {
  return `${riseNPerS !== undefined && !reaches(rateHz, LEAST_RATE_HZ.exactRise) ? 'about ' : ''}${forceRate(riseNPerS)}`;
}

/** Why a figure is missing, or should be read with care. */
export function strengthRemarks({ side, variationPercent, rateHz, tested }: SideStrength): string[] {
  const remarks = [];
  if (variationPercent === undefined)
    remarks.push(`The ${side} side has a single effort, so its variation is unknown; add two more.`);
  else if (variationPercent > USUAL_VARIATION_PERCENT)
    remarks.push(
      `The ${side} side’s efforts varied by more than ${USUAL_VARIATION_PERCENT}%; one more may show the true best.`,
    );
  if (tested && !reaches(rateHz, LEAST_RATE_HZ.rise))
    remarks.push(
      `The sensor gave ${quantity(rateHz, '')} readings a second, and the rate of force development needs ${LEAST_RATE_HZ.rise}.`,
    );
  return remarks;
}

/** The answer to "is this person getting better?" */
export function headlineOf({ now, sinceFirst, sinceLast, joinable }: TaskProgress): {
  tone: string;
  text: string;
} {
  if (now.basis !== 'maximal')
    return {
      tone: '',
      text: 'Strength has not been measured: that takes maximal efforts against a force sensor.',
    };
  if (!sinceFirst && joinable.length > 0)
    return {
      tone: '',
      text: 'This is the first measurement under this name. Other visits name no body region.',
    };
  if (!sinceFirst)
    return { tone: '', text: 'This is the first measurement. The next visit will show the change.' };
  const since = `since ${date(sinceFirst.before.at)}`;
  const size = quantity(Math.abs(sinceFirst.percent), '%');
  if (sinceFirst.doubt)
    return {
      tone: 'warn',
      text: `${sinceFirst.percent < 0 ? 'Down' : 'Up'} ${size} ${since}, but the two may not be alike. ${DOUBTS[sinceFirst.doubt]}`,
    };
  if (sinceFirst.verdict === 'weaker')
    return { tone: 'bad', text: `Weaker: down ${size} ${since}, which is more than measurement error.` };
  const text =
    sinceFirst.verdict === 'stronger'
      ? `Stronger: up ${size} ${since}, which is more than measurement error.`
      : `No clear change ${since}: the difference is within measurement error.`;
  if (sinceLast?.verdict === 'weaker')
    return { tone: 'warn', text: `${text} But weaker than at the last visit.` };
  return { tone: sinceFirst.verdict === 'stronger' ? 'good' : '', text };
}

export function goalText({ text, forceN, leverM, symmetryPercent }: Goal): string {
  const figures = [
    forceN && force(forceN) + (leverM ? ` at ${leverCm(leverM)} cm` : ''),
    symmetryPercent && `${symmetryPercent}% of the other side`,
  ];
  return [text, figures.filter(Boolean).join(' and ')].filter(Boolean).join(': ');
}

export function painText(pains: Pain[]): string {
  const worst = worstPain(pains);
  if (worst !== undefined) return `${worst} of 10`;
  return pains.length > 0 ? 'Could not answer' : 'Not asked';
}

export const ratingText = ({ score, moment, side }: Pain): string =>
  `${score ?? 'no answer'} ${moment}${side ? ` on the ${side}` : ''}`;

export function sessionsText(sessions: Session[]): string {
  const repetitions = sessions.reduce((sum, { done }) => sum + done, 0);
  return sessions.length > 0 ? counted(repetitions, 'repetition') : 'None';
}

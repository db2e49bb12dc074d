import Papa from 'papaparse';
import { changeBetween, torqueOf } from '../../../analysis/outcomes/change';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { assertNotDemo } from '../../../storage/demo';
import { allSubjects } from '../../../storage/subjects';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { goalOf } from './goals';
import { loadOutcomes, type Outcomes, type VisitOutcomes } from './outcomes';
import type { OutcomePoint } from './points';
import { goalAtLeverOf, symmetriesOf } from './progress';

/** Every basis has columns of its own, so that no sum or chart down a column can mix them. */
const FORCE_FIELDS = {
  maximal: 'strength_best_N',
  submaximal: 'submaximal_peak_N',
  'recorded-peak': 'unprompted_peak_N',
  'heaviest-weight': 'heaviest_load_N',
  estimated: 'estimated_peak_N',
  'estimated-by-weights': 'estimated_by_weights_peak_N',
} as const;

const FIELDS = [
  'subject',
  'date',
  'side',
  'record',
  'task',
  'region',
  'joint_angle_deg',
  'simulated',
  ...Object.values(FORCE_FIELDS),
  'lower_N',
  'upper_N',
  'beyond_calibration',
  'model_unchecked',
  'weight_kg',
  'efforts',
  'strength_mean_N',
  'variation_percent',
  'rfd_N_per_s',
  'sensor_rate_Hz',
  'lever_m',
  'body_mass_kg',
  'torque_Nm',
  'torque_Nm_per_kg',
  'change_since_first_N',
  'since_first',
  'change_since_last_N',
  'since_last',
  'symmetry_percent',
  'goal',
  'goal_N',
  'goal_symmetry_percent',
  'pain_0_to_10',
  'pain_moment',
  'exercise',
  'scored_by',
  'repetitions',
  'planned_repetitions',
  'on_target_percent',
  'co_contraction_percent',
  'format',
  'symmetry_to_best_percent',
  'posture',
  'doubt_since_first',
  'doubt_since_last',
] as const;
type OutcomeRow = Partial<Record<(typeof FIELDS)[number], string | number | boolean>>;

const taskCells = (task: Task): OutcomeRow => ({
  task: taskLabel(task),
  region: task.region,
  joint_angle_deg: task.jointAngleDeg,
});

function strengthCells(point: OutcomePoint, { subject, visits }: Outcomes): OutcomeRow {
  const { strength, task, side, simulated } = point;
  if (!strength) return {};
  const line = visits
    .flatMap(({ points }) => points)
    .filter((other) => other.strength && other.simulated === simulated && sameTask(other.task, task));
  const earlier = line.slice(0, line.indexOf(point)).filter((other) => other.side === side);
  const [first, last] = [earlier.at(0), earlier.at(-1)].map(
    (before) => before && changeBetween(before, point, task),
  );
  const { torqueNm, torqueNmPerKg } = torqueOf(point);
  const goal = side === subject.side ? goalOf(subject, task, point.at) : undefined;
  const symmetry = symmetriesOf(line, subject.side).find(({ own }) => own === point);
  return {
    efforts: strength.peaksN.length,
    strength_mean_N: strength.meanN,
    variation_percent: strength.variationPercent,
    rfd_N_per_s: strength.riseNPerS,
    sensor_rate_Hz: strength.rateHz,
    lever_m: point.leverM,
    body_mass_kg: point.bodyMassKg,
    torque_Nm: torqueNm,
    torque_Nm_per_kg: torqueNmPerKg,
    change_since_first_N: first?.changeN,
    since_first: first?.verdict,
    change_since_last_N: last?.changeN,
    since_last: last?.verdict,
    symmetry_percent: symmetry?.percent,
    symmetry_to_best_percent: (symmetry?.best ?? symmetry)?.percent,
    posture: point.posture,
    doubt_since_first: first?.doubt,
    doubt_since_last: last?.doubt,
    goal: goal?.text,
    goal_N: goalAtLeverOf(goal, point, line),
    goal_symmetry_percent: goal?.symmetryPercent,
  };
}

function rowsAt({ visit, points, pains, sessions }: VisitOutcomes, outcomes: Outcomes): OutcomeRow[] {
  const { startedAt, side } = visit;
  const date = new Date(startedAt - new Date(startedAt).getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 16)
    .replace('T', ' ');
  const rows: OutcomeRow[] = [
    ...points.map((point) => ({
      record: point.basis,
      side: point.side,
      ...taskCells(point.task),
      simulated: point.simulated,
      [FORCE_FIELDS[point.basis]]: point.forceN,
      lower_N: point.rangeN?.[0],
      upper_N: point.rangeN?.[1],
      beyond_calibration: point.beyondCalibration,
      model_unchecked: point.unchecked,
      weight_kg: point.weightKg,
      ...strengthCells(point, outcomes),
    })),
    ...pains.map((pain) => ({
      record: 'pain',
      side: pain.side ?? side,
      pain_0_to_10: pain.score ?? undefined,
      pain_moment: pain.moment,
    })),
    ...sessions.map((session) => ({
      record: 'exercise',
      ...taskCells(session.task),
      simulated: session.simulated,
      exercise: session.label,
      scored_by: session.scoredBy,
      repetitions: session.done,
      planned_repetitions: session.planned,
      on_target_percent: 100 * session.onTargetShare,
      co_contraction_percent: session.coContractionPercent,
    })),
  ];
  return rows.map((row) => ({
    subject: outcomes.subject.code,
    date,
    side,
    ...row,
    format: 'sinew_outcomes_v1',
  }));
}

/** A spreadsheet set to another separator would split a cell there, and could then read a formula after it. */
function cellOf(value: OutcomeRow['subject']): OutcomeRow['subject'] {
  if (typeof value === 'number') return Number.isFinite(value) ? Number(value.toPrecision(5)) : undefined;
  return typeof value === 'string' ? value.replace(/[\p{Cc};]+/gu, ' ') : value;
}

/** Of one subject or, with none given, of the whole clinic. Forces are in newtons. */
export async function outcomesCsv(
  subjectId?: string,
  { signal, onProgress }: JobOptions = {},
): Promise<string> {
  if (subjectId) assertNotDemo(subjectId);
  const ids = subjectId ? [subjectId] : (await allSubjects()).map(({ id }) => id).reverse();
  const rows: OutcomeRow[] = [];
  for (const [done, id] of ids.entries()) {
    onProgress?.(done / ids.length);
    const outcomes = await loadOutcomes(id, { signal });
    rows.push(...outcomes.visits.flatMap((visit) => rowsAt(visit, outcomes)));
  }
  const data = rows.map((row) => FIELDS.map((field) => cellOf(row[field])));
  // The mark tells a spreadsheet that the text is UTF-8.
  return `\ufeff${Papa.unparse([[...FIELDS], ...data], { escapeFormulae: /^\s*[=+\-@]/ })}\r\n`;
}

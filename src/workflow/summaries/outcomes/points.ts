import type { Peak } from '../../../analysis/outcomes/change';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Subject, Visit } from '../../../storage/records';
import { trialsOf } from '../../../storage/tables';
import { summariseVisit, type TaskSummary } from '../review/summaries';
import { strengthsAt, type SideStrength } from '../../visit/trials/strength';
import { isUsable } from '../../visit/trials/trials';
import { bodyMeasuresAt } from '../../visit/results/body-measures';
import { joinedTask } from '../../visit/results/joined-tasks';

/** Where a force comes from, the most telling first. Only `maximal` is strength, and no two share a line. */
export const BASES = [
  'maximal',
  'submaximal',
  'recorded-peak',
  'heaviest-weight',
  'estimated',
  'estimated-by-weights',
] as const;
export type Basis = (typeof BASES)[number];

/** One side's highest force of one basis, at one task and visit. */
export interface OutcomePoint extends Peak {
  visitId: string;
  at: number;
  task: Task;
  side: Visit['side'];
  basis: Basis;
  simulated: boolean;
  strength?: SideStrength;
  /** An estimate's 95% interval. */
  rangeN?: [number, number];
  beyondCalibration?: boolean;
  /** The estimate's model was not checked at that visit. */
  unchecked?: boolean;
  weightKg?: number;
}

type Finding = Omit<OutcomePoint, 'visitId' | 'at'>;

function findingsIn({
  visit: { side },
  task,
  simulated,
  measured: { peak },
  estimated,
}: TaskSummary): Finding[] {
  const findings: Finding[] = [];
  if (peak && peak.kind !== 'maximal')
    findings.push({ task, side, simulated, basis: peak.kind, forceN: peak.forceN });
  if (estimated) {
    const { forceN, lowerN, upperN, beyondCalibration, byWeights, unchecked } = estimated;
    const basis = byWeights ? 'estimated-by-weights' : 'estimated';
    findings.push({
      task,
      side,
      simulated,
      basis,
      forceN,
      rangeN: [lowerN, upperN],
      beyondCalibration,
      unchecked,
    });
  }
  return findings;
}

/** The highest of each kind. */
function highestOf(findings: Finding[]): Finding[] {
  const keyOf = ({ task, side, basis, simulated }: Finding): string =>
    [taskLabel(task), side, basis, simulated].join();
  return findings.filter(
    (one) =>
      one === findings.filter((other) => keyOf(other) === keyOf(one)).sort((a, b) => b.forceN - a.forceN)[0],
  );
}

/** A check's weight is the app's choice, so only a calibration's count. */
async function weightsHeld({ id, side }: Visit): Promise<Finding[]> {
  return (await trialsOf(id)).flatMap((trial): Finding[] => {
    const {
      task,
      held,
      purpose,
      acquisition: { simulated },
    } = trial;
    if (purpose !== 'weight' || !held?.weightKg || !isUsable(trial)) return [];
    return [
      { task, side, simulated, basis: 'heaviest-weight', forceN: held.forceN, weightKg: held.weightKg },
    ];
  });
}

export async function pointsAt(
  subject: Subject,
  visit: Visit,
  signal?: AbortSignal,
): Promise<OutcomePoint[]> {
  const findings = [
    ...(await summariseVisit(visit, signal)).flatMap(findingsIn),
    ...(await weightsHeld(visit)),
  ];
  for (const strength of await strengthsAt(visit)) {
    const { task, side, simulated, bestN, variationPercent } = strength;
    const body = await bodyMeasuresAt(visit, task, side);
    findings.push({
      task,
      side,
      simulated,
      basis: 'maximal',
      forceN: bestN,
      variationPercent,
      strength,
      ...body,
    });
  }
  const joined = findings.map((finding) => ({ ...finding, task: joinedTask(subject, finding.task) }));
  return highestOf(joined).map((finding) => ({ ...finding, visitId: visit.id, at: visit.startedAt }));
}

import type { Task } from '../../../recording/types';
import { mean } from '../../../signal/statistics';
import { trialsOf } from '../../../storage/tables';
import { activationLabel, activations } from '../../activities/activation/activation';
import { referenceLabel } from '../../visit/trials/reference';
import {
  exerciseLabel,
  exercises,
  scoredBy,
  timeOnTarget,
  type ScoredBy,
} from '../../visit/results/exercise';

/** One run of an exercise, of whatever kind. */
export interface Session {
  id: string;
  at: number;
  task: Task;
  label: string;
  scoredBy: ScoredBy | 'activation';
  done: number;
  planned: number;
  /** What the target is a percentage of. */
  targetUnit: string;
  onTargetShare: number;
  outsideShare?: number;
  coContractionPercent?: number;
  simulated: boolean;
}

/** Oldest first, without what was excluded or deleted. */
export async function sessionsAt(visitId: string): Promise<Session[]> {
  const included = new Set((await trialsOf(visitId)).filter(({ excluded }) => !excluded).map(({ id }) => id));
  const sessions: Session[] = [];
  for (const { id, createdAt: at, data } of await exercises.of(visitId)) {
    if (!included.has(data.trialId)) continue;
    const { task, exercise, simulated, onTargetShares } = data;
    sessions.push({
      id,
      at,
      task,
      simulated,
      label: exerciseLabel(exercise),
      scoredBy: scoredBy(data),
      done: onTargetShares.length,
      planned: exercise.repeats,
      targetUnit: referenceLabel(data.reference),
      onTargetShare: timeOnTarget(data),
      outsideShare: data.outsideShare,
    });
  }
  for (const { id, createdAt: at, data } of await activations.of(visitId)) {
    const repetitions = data.repetitions.filter(({ trialId }) => included.has(trialId));
    if (repetitions.length === 0) continue;
    const { task, plan, simulated } = data;
    const indices = repetitions.flatMap(({ coContractionPercent }) => coContractionPercent ?? []);
    sessions.push({
      id,
      at,
      task,
      simulated,
      label: activationLabel(plan),
      scoredBy: 'activation',
      done: repetitions.length,
      planned: plan.repeats,
      targetUnit: `% of the EMG in a ${data.maximal ? 'maximal' : 'firm'} effort`,
      onTargetShare: mean(repetitions.map(({ onTargetShare }) => onTargetShare)),
      coContractionPercent: indices.length > 0 ? mean(indices) : undefined,
    });
  }
  return sessions.sort((a, b) => a.at - b.at);
}

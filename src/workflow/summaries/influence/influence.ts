import type { MuscleInfluence } from '../../../analysis/report';
import { modelLabel } from '../../../storage/models/tasks';
import type { Trial, Visit } from '../../../storage/records';
import { visitsOf } from '../../../storage/tables';
import { loadModels, modelObstacle, type VisitModel } from '../../visit/models/models';

const usesEveryMuscle = ({ model }: VisitModel): boolean =>
  model.channels.length === model.layout.channels.length;

/** For each task, its newest model that has every muscle: a smaller set says nothing of those it left out. */
export function fullModels(models: VisitModel[]): VisitModel[] {
  const ranked = models.filter(({ report }) => report.influence.length > 0);
  const tasks = [...new Set(ranked.map(modelLabel))];
  return tasks.map((label) => {
    const ofTask = ranked.filter((model) => modelLabel(model) === label);
    return ofTask.findLast(usesEveryMuscle) ?? ofTask[ofTask.length - 1];
  });
}

/** A model's influence without its rest trials, whose impact of nothing would pass for spread. */
export function influenceInEffort(
  { report, trialIds, origin }: VisitModel,
  trials: Trial[],
): MuscleInfluence[] {
  const isRest = (index: number): boolean =>
    !origin.scoredOn && trials.find(({ id }) => id === trialIds[index])?.purpose === 'rest';
  return report.influence.map((muscle) => ({
    ...muscle,
    byTrialN: muscle.byTrialN.filter((_, i) => !isRest(i)),
  }));
}

/** One task on one side, at each visit that calibrated it. Simulated visits are never mixed with real ones. */
export interface InfluenceHistory {
  label: string;
  simulated: boolean;
  visits: { visit: Visit; influence: MuscleInfluence[] }[];
}

export async function influenceHistories(subjectId: string): Promise<InfluenceHistory[]> {
  const histories = new Map<string, InfluenceHistory>();
  for (const visit of await visitsOf(subjectId)) {
    for (const model of fullModels(await loadModels(visit))) {
      if (modelObstacle(model)) continue;
      const { report, simulated } = model;
      const label = `${modelLabel(model)}, ${visit.side}${simulated ? ', simulated' : ''}`;
      const earlier = histories.get(label)?.visits ?? [];
      histories.set(label, {
        label,
        simulated,
        visits: [...earlier, { visit, influence: report.influence }],
      });
    }
  }
  return [...histories.values()];
}

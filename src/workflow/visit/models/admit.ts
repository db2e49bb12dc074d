import type { Calibration, Verdict } from '../../../analysis/report';
import { Refusal } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import { existingTrials, isCalibrationTrial } from '../../../storage/models/provenance';
import { movementOf, referenceAt, serves } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { add, update } from '../../../storage/tables';
import { plain } from '../../platform/jobs/job-worker';
import type { Lesson } from '../../platform/jobs/training-worker';
import { heaviestLoadOf } from '../results/weights';
import { referencesOf } from '../trials/reference';
import { isUsable } from '../trials/trials';
import type { VisitModel } from './models';
import { lineageOf, originOf, wasScoredOnWeights, type PassedCheck } from './origin';
import { FAILED_CHECK } from './standing';
import { lessonOf, loadVisitRecords, trainingDataOf, type VisitRecords } from './training-data';

/** The ways by which a model comes into use. A file's model is stored as it is, and judged by its standing alone. */
export type Entry =
  | { by: 'training'; task: Task; lesson: Lesson; draft?: StoredModel['draft'] }
  | { by: 'check'; earlier: VisitModel; check: PassedCheck; learnedIds?: string[] }
  | { by: 'trust'; earlier: VisitModel };

type Fields = Omit<StoredModel, keyof Calibration | 'id' | 'visitId' | 'createdAt' | 'simulated'> & {
  simulated?: boolean;
};

/** What a model keeps of the one that it was made from. */
function inherited(earlier: VisitModel, task = earlier.task): Omit<Fields, 'trialIds'> {
  const { references, simulated, origin } = earlier;
  return { task, reference: referenceAt(earlier, task), references, simulated, ...lineageOf(origin) };
}

/** The lesson may be old by now, as that of a saved comparison is. */
async function trainedFields(
  records: VisitRecords,
  task: Task,
  lesson: Lesson,
  { model }: Calibration,
): Promise<Fields> {
  const data = await trainingDataOf(task, records);
  const { trialIds, scaledToId } = await lessonOf(data);
  const trials = await existingTrials(lesson.trialIds);
  const usable = trials.filter(isUsable);
  if (
    lesson.scaledToId !== scaledToId ||
    !usable.some(isCalibrationTrial) ||
    usable.some(({ id }) => !trialIds.includes(id))
  )
    throw new Refusal(
      'This model is from before the last check or calibration; train it again.',
      'stale-model',
    );
  const taught = { task, trialIds: lesson.trialIds };
  if (!data.scaledTo) {
    if (!trials.some(({ held }) => held)) return { ...taught, ...(await referencesOf(trials)) };
    return { ...taught, reference: heaviestLoadOf(trials), byWeights: true };
  }
  const { origin, references } = data.scaledTo;
  return {
    ...inherited(data.scaledTo, task),
    ...taught,
    references: model.angle && references,
    afterCheck: origin.kind === 'checked' ? origin.check : undefined,
    unchecked: origin.kind === 'taken-over' || undefined,
  };
}

function checkedFields(
  { earlier, check, learnedIds }: Entry & { by: 'check' },
  { model }: Calibration,
): Fields {
  const { task, reference, simulated } = earlier;
  if (!learnedIds) return { task, reference, simulated, check, trialIds: check.trialIds };
  const trialIds = check.outcome === 'reuse' ? learnedIds : [...learnedIds, ...check.trialIds];
  // An update may have had only one angle's trials left to learn from.
  return { ...inherited(earlier), check, trialIds, references: model.angle && earlier.references };
}

function trustedFields({ failedChecks }: VisitRecords, earlier: VisitModel): Fields {
  if (failedChecks.some(({ task }) => serves(earlier, task)))
    throw new Refusal('This task failed its check today; calibrate afresh.', FAILED_CHECK.code);
  return { ...inherited(earlier), trialIds: earlier.trialIds, unchecked: true };
}

function inTermsOfWeights(verdict: Verdict): Verdict {
  const advice = verdict.advice.replace('measured force', 'known loads').replace('force sensor', 'posture');
  return { ...verdict, advice };
}

/** Stores a model and makes it the one in use for the tasks that it serves, or refuses it. */
export async function admit(visitId: string, entry: Entry, calibration: Calibration): Promise<StoredModel> {
  const records = await loadVisitRecords(visitId);
  const fields: Fields = plain(
    entry.by === 'training'
      ? { ...(await trainedFields(records, entry.task, entry.lesson, calibration)), draft: entry.draft }
      : entry.by === 'check'
        ? checkedFields(entry, calibration)
        : trustedFields(records, entry.earlier),
  );
  const report = { ...calibration.report };
  const createdAt = fields.check?.at ?? Date.now();
  if (wasScoredOnWeights(originOf(fields, createdAt))) report.verdict = inTermsOfWeights(report.verdict);
  // So that training again does not loosen the next check's limit.
  const scaledToId = entry.by === 'training' && entry.lesson.scaledToId;
  report.allowedErrorN ??= records.models.find(({ id }) => id === scaledToId)?.report.allowedErrorN;
  const trials = await existingTrials([...fields.trialIds, ...(fields.check?.trialIds ?? [])]);
  const stored = await add('models', {
    ...fields,
    visitId,
    createdAt,
    task: fields.references ? movementOf(fields.task) : fields.task,
    model: calibration.model,
    report,
    simulated: !!fields.simulated || trials.some(({ acquisition }) => acquisition.simulated),
  });
  await update('visits', visitId, { liveModelId: stored.id });
  return stored;
}

import { Refusal } from '../recording/refusal';
import { sameTask } from '../recording/task';
import type { Task } from '../recording/types';
import type { Transaction } from './database';
import type { StoredModel, Trial, Visit } from './records';
import { found } from './tables';
import { write } from './write';

/** What a file does not say of itself. */
export interface TrialDetails {
  task: Task;
  side: Visit['side'];
  /** The local day, as 2031-04-09. */
  day: string;
  /** Each was an effort as hard as the subject could, so its peak is their strength. */
  maximal?: boolean;
}

const sameDay = (a: number, b: number): boolean => new Date(a).toDateString() === new Date(b).toDateString();

export function assertPastDay(day: string): void {
  const start = new Date(`${day}T00:00`);
  if (!/^(19[7-9]|2\d\d)\d-\d\d-\d\d$/.test(day) || start.getDate() !== Number(day.slice(-2)))
    throw new Refusal(
      'The date of the recording is not a real day; choose one from the calendar.',
      'not-a-day',
    );
  if (start.getTime() > Date.now())
    throw new Refusal(
      'The date of the recording is in the future; choose today or an earlier day.',
      'future-day',
    );
}

/** Keeps the time of day, and so the order of the trials. */
function onDay(at: number, day: string | undefined): number {
  if (!day) return at;
  const [year, month, date] = day.split('-').map(Number);
  return Math.min(new Date(at).setFullYear(year, month - 1, date), Math.max(at, Date.now()));
}

/** The subject's visit of that side and day, or else `wanted` as a new one. */
async function visitLike(transaction: Transaction, wanted: Visit): Promise<Visit> {
  const { subjectId, side, startedAt, task } = wanted;
  const visits = await transaction.objectStore('visits').index('subjectId').getAll(subjectId);
  return (
    visits.find((other) => other.side === side && sameDay(other.startedAt, startedAt)) ?? {
      id: crypto.randomUUID(),
      subjectId,
      side,
      startedAt,
      task,
      notes: '',
    }
  );
}

/** A model takes its task, side and day from its trials, so they must not part. */
function modelsOn(trials: Trial[], models: StoredModel[]): StoredModel[] {
  const isAmong = (trialId: string): boolean => trials.some(({ id }) => id === trialId);
  const trained = models.filter(({ trialIds }) => trialIds.some(isAmong));
  if (trained.some(({ trialIds }) => !trialIds.every(isAmong))) {
    throw new Refusal(
      'A model was trained on these trials together with others; change them all at once, or exclude these and retrain first.',
      'model-spans-trials',
    );
  }
  return trained;
}

/**
 * Gives one visit's imported trials their task, side and day. A visit is one sitting on one side, so they may
 * have to move to another, and their models go with them. Returns the visit that now holds them.
 */
export async function refileTrials(trialIds: string[], details: Partial<TrialDetails>): Promise<Visit> {
  const { side, day, maximal } = details;
  // A copy, since reactive state cannot be stored.
  const task = details.task && { ...details.task };
  if (day !== undefined) assertPastDay(day);
  if (trialIds.length === 0)
    throw new Refusal('No trial is ticked; tick those that the details are for.', 'no-trial-ticked');
  return write(['visits', 'trials', 'models'], async (transaction) => {
    const [visits, trialStore] = [transaction.objectStore('visits'), transaction.objectStore('trials')];
    const modelStore = transaction.objectStore('models');
    const trials = await Promise.all(trialIds.map(async (id) => found(await trialStore.get(id))));
    const from = found(await visits.get(trials[0].visitId));
    const wanted = { ...from, side: side ?? from.side, startedAt: onDay(from.startedAt, day) };
    const stays = wanted.side === from.side && sameDay(wanted.startedAt, from.startedAt);
    const unchanged = stays && trials.every((trial) => sameTask(trial.task, task ?? trial.task));
    const ownModels = await modelStore.index('visitId').getAll(from.id);
    const models = unchanged ? [] : modelsOn(trials, ownModels);
    const whole =
      (await trialStore.index('visitId').count(from.id)) === trials.length &&
      models.length === ownModels.length;

    const to = stays || whole ? wanted : await visitLike(transaction, wanted);
    const home = { ...to, task: task ?? trials[0].task };
    await visits.put(home);
    for (const trial of trials) {
      const startedAt = onDay(trial.startedAt, day);
      await trialStore.put({
        ...trial,
        visitId: home.id,
        task: task ?? trial.task,
        startedAt,
        ...(maximal !== undefined && { maximal }),
      });
    }
    for (const model of models)
      await modelStore.put({ ...model, visitId: home.id, task: task ?? model.task });
    return home;
  });
}

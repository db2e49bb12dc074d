import { sameDay } from '../recording/days';
import { Refusal } from '../recording/refusal';
import { sameTask } from '../recording/task';
import type { Task } from '../recording/types';
import type { Transaction } from './database';
import { DEMO_SUBJECT_ID } from './demo';
import { isDerived } from './derived';
import type { Result, StoredModel, Trial, Visit } from './records';
import { found } from './tables';
import { Undoable } from './undoable';

/** What a file does not say of itself, and what a recording may have been given by mistake. */
export interface TrialDetails {
  task: Task;
  side: Visit['side'];
  /** The local day, as 2031-04-09. */
  day: string;
  /** Each was an effort as hard as the subject could, so its peak is their strength. */
  maximal?: boolean;
  subjectId?: string;
}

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

const sameLimb = (a: Visit, b: Visit): boolean => a.subjectId === b.subjectId && a.side === b.side;

/** The subject's visit of that side and day, or else a new one. */
async function visitLike(transaction: Transaction, edit: Undoable, wanted: Visit): Promise<Visit> {
  const { subjectId, side, startedAt, task } = wanted;
  const visits = await transaction.objectStore('visits').index('subjectId').getAll(subjectId);
  const like = visits.find((other) => other.side === side && sameDay(other.startedAt, startedAt));
  return like ?? edit.addVisit({ id: crypto.randomUUID(), subjectId, side, startedAt, task, notes: '' });
}

/** Those of `ids` that lie anywhere within `data`. */
function mentions(data: unknown, ids: Set<string>): string[] {
  if (typeof data === 'string') return ids.has(data) ? [data] : [];
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return [];
  return Object.values(data).flatMap((inner) => mentions(inner, ids));
}

/** To a model, a trial that is now another limb's or task's is as good as deleted: it asks to be trained again. */
function parted(
  { trialIds, check, afterCheck }: StoredModel,
  isGone: (id: string) => boolean,
): Partial<StoredModel> {
  const without = (ids: string[]): string[] => ids.map((id) => (isGone(id) ? `moved ${id}` : id));
  const checked = (one: typeof check): typeof check => one && { ...one, trialIds: without(one.trialIds) };
  return { trialIds: without(trialIds), check: checked(check), afterCheck: checked(afterCheck) };
}

function withTask({ data }: Result, task?: Task): Partial<Result> {
  return task && typeof data === 'object' && data !== null && 'task' in data
    ? { data: { ...data, task } }
    : {};
}

async function refile(
  transaction: Transaction,
  edit: Undoable,
  trials: Trial[],
  { side, day, maximal, subjectId, task: given }: Partial<TrialDetails>,
): Promise<Visit> {
  const from = found(await transaction.objectStore('visits').get(trials[0].visitId));
  const own = await transaction.objectStore('trials').index('visitId').getAll(from.id);
  const whole = own.length === trials.length;
  // A copy, since reactive state cannot be stored.
  const task = given && trials.some((trial) => !sameTask(trial.task, given)) ? { ...given } : undefined;
  // Only a strength test can be of another side than its visit's.
  const keepsSide = !whole && trials.every(({ purpose }) => purpose === 'strength');
  const wanted = {
    ...from,
    subjectId: subjectId ?? from.subjectId,
    side: keepsSide ? from.side : (side ?? from.side),
    startedAt: onDay(from.startedAt, day),
  };
  if (wanted.subjectId !== from.subjectId && [from.subjectId, subjectId].includes(DEMO_SUBJECT_ID))
    throw new Refusal('The demo’s trials are simulated, and stay with the demo.', 'demo-stays-out');
  found(await transaction.objectStore('subjects').getKey(wanted.subjectId));
  const stays = sameLimb(wanted, from) && sameDay(wanted.startedAt, from.startedAt);
  const place = stays || whole ? wanted : await visitLike(transaction, edit, wanted);
  const home = { ...place, task: given ? { ...given } : trials[0].task };
  await edit.change('visits', home.id, home);

  for (const trial of trials) {
    const [before, now] = [trial.side ?? from.side, side ?? trial.side ?? from.side];
    await edit.change('trials', trial.id, {
      visitId: home.id,
      task: task ?? trial.task,
      startedAt: onDay(trial.startedAt, day),
      side: now === home.side ? undefined : now,
      label: trial.label.replace(`Strength, ${before} side`, `Strength, ${now} side`),
      ...(maximal !== undefined && trial.purpose === 'imported' && { maximal }),
    });
  }

  const moving = new Set(trials.map(({ id }) => id));
  const known = new Set(own.map(({ id }) => id));
  const restsOnMoving = (data: unknown): boolean => {
    const ids = mentions(data, known);
    return ids.length > 0 && ids.every((id) => moving.has(id));
  };
  const visits = await transaction.objectStore('visits').index('subjectId').getAll(from.subjectId);
  for (const visitId of new Set([from.id, ...visits.map(({ id }) => id)])) {
    for (const model of await transaction.objectStore('models').index('visitId').getAll(visitId)) {
      const isOwn = visitId === from.id;
      const rests = isOwn && restsOnMoving([model.trialIds, model.check, model.afterCheck]);
      // A model of several angles cannot become that of one task.
      const follows = task ? rests && !model.references : rests || (isOwn && whole);
      const isGone = (id: string): boolean => (!!task || !sameLimb(home, from)) && moving.has(id) !== follows;
      await edit.change('models', model.id, {
        ...parted(model, isGone),
        ...(follows && { visitId: home.id, task: task ?? model.task }),
      });
      if (isOwn) known.add(model.id);
      if (follows) moving.add(model.id);
    }
  }
  for (const result of await transaction.objectStore('results').index('visitId').getAll(from.id)) {
    if (!isDerived(result.id) && restsOnMoving(result.data))
      await edit.change('results', result.id, { visitId: home.id, ...withTask(result, task) });
  }
  return home;
}

/**
 * Gives some of one visit's trials another subject, side, task or day. A visit is one sitting on one side, so they
 * may have to move to another; if they are all that it holds, the visit itself changes. The models and results that
 * rest on them alone go with them. Returns the visit that now holds them.
 */
export async function refileTrials(
  trialIds: string[],
  details: Partial<TrialDetails>,
  edit = new Undoable(),
): Promise<Visit> {
  if (details.day !== undefined) assertPastDay(details.day);
  if (trialIds.length === 0)
    throw new Refusal('No trial is ticked; tick those that the details are for.', 'no-trial-ticked');
  return edit.run(async (transaction) => {
    const store = transaction.objectStore('trials');
    const trials = await Promise.all(trialIds.map(async (id) => found(await store.get(id))));
    if (trials.some(({ status }) => status === 'recording'))
      throw new Refusal('A trial here is being recorded; stop it before moving it.', 'being-recorded');
    return refile(transaction, edit, trials, details);
  });
}

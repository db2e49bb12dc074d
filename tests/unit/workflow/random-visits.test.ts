import { workerApi } from '../../support/clinic/workers';
import { app } from '../../support/app';
import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { seededRandom } from '../../../src/recording/random';
import type { Task } from '../../../src/recording/types';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { exportModel, importModel } from '../../../src/storage/models/model-file';
import { existingTrials } from '../../../src/storage/models/provenance';
import type { Trial } from '../../../src/storage/records';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { get, update } from '../../../src/storage/tables';
import { concludeCheck } from '../../../src/workflow/activities/check/check';
import { ModelFollower } from '../../../src/workflow/visit/model-follower.svelte';
import { summariseVisit } from '../../../src/workflow/summaries/review/summaries';
import { roleOf } from '../../../src/workflow/visit/models/models';
import { isCarriedOver } from '../../../src/workflow/visit/models/origin';
import { nextStep } from '../../../src/workflow/visit/next-step';
import { loadOverview } from '../../../src/workflow/visit/overview';
import { chooseTask, earlierModel } from '../../../src/workflow/visit/tasks';
import { visitStatusOf } from '../../../src/workflow/visit/visit-status';
import { idsOf, passMinutes, record, recordRun } from '../../support/clinic/clinic-day';
import { unseenTrial, withForce } from '../../support/trials';

// The workflow is real, and the trainer a stand-in that writes into each model what it was given. So what a model
// truly learned from can be set against what the records say of it.

const TASKS: Task[] = [60, 75, 90].map((jointAngleDeg) => ({ kind: 'flexion', jointAngleDeg }));
TASKS.push({ kind: 'extension', jointAngleDeg: 90 });
const SHORT = unseenTrial(0.6);
const effort = (forceN: number) => withForce(SHORT, () => forceN);
const MAXIMUM_N = 200;

/** What the test itself knows of each trial. */
const truth = new Map<string, { run?: symbol; failed?: boolean }>();

async function fit(trialIds: string[], rmsErrorN: number) {
  const trials = await existingTrials(trialIds);
  const anglesDeg = trials.map(({ task }) => task.jointAngleDeg!);
  const rangeDeg = [Math.min(...anglesDeg), Math.max(...anglesDeg)];
  const grade = trialIds.some((id) => truth.get(id)?.failed) ? 'poor' : 'good';
  return {
    model: {
      format: 4,
      restN: 0,
      modelId: 'ridge',
      description: '',
      layout: SHORT.layout,
      channels: [0, 1],
      parts: [{ estimatorId: 'ridge', members: [] }],
      forceRangeN: [0, MAXIMUM_N],
      angle: rangeDeg[1] > rangeDeg[0] ? { rangeDeg } : undefined,
      learned: trialIds,
    },
    report: {
      scores: { rmsErrorN, r2: 1, coverage: 1 },
      verdict: { grade, advice: grade },
      leftOut: [],
      influence: [],
    },
  };
}

test.each([1, 2, 3, 4, 5, 6])('a random run of visits keeps every invariant (seed %i)', async (seed) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { uniform } = seededRandom(seed);
  const pick = <T>(options: readonly T[]): T => options[Math.floor(uniform() * options.length)];
  const subject = await saveSubject({ code: `Random ${seed}` });
  let visit = await startVisit(subject);
  let running: { id?: string; obstacle?: string; jointAngleDeg?: number } = {};
  const station = { useModel: async (id, terms) => void (running = { id, ...terms }) };
  let follower = new ModelFollower(station);
  await follower.follow(visit.id);
  const failedIds = new Set<string>();

  const none = new Float32Array();
  vi.spyOn(workerApi, 'replay').mockResolvedValue({ timesS: none, forceN: none, lowerN: none, upperN: none });
  const final = vi.spyOn(workerApi, 'calibrate');
  const checked = vi.spyOn(workerApi, 'check');

  async function train(cutShort = false) {
    final.mockImplementation(async ({ trialIds }, _request, _backend, _report, onDraft) => {
      await onDraft?.(await fit(trialIds, 5));
      if (cutShort) app.trainingOf(visit.id).cancel();
      if (cutShort) throw new DOMException('', 'AbortError');
      return fit(trialIds, 5);
    });
    const offered = (await loadOverview(visit.id)).current.data.trials.some(
      ({ purpose }) => purpose === 'reference',
    );
    await app.trainingOf(visit.id).start();
    if (!offered) return;
    const { caveat } = (await loadOverview(visit.id)).current;
    expect(app.trainingOf(visit.id).errors).toEqual([]);
    if (cutShort) return;
    expect(caveat, 'a training mends every caveat').toBeUndefined();
  }

  async function calibrate({ failed = false, cutShort = false, ...options }) {
    const run = Symbol();
    const trials = await recordRun(visit, () => [effort(MAXIMUM_N), effort(100)], options);
    for (const { id } of trials) truth.set(id, { run, failed });
    if (options.finished === false) return;
    await chooseTask(visit, trials[0].task);
    await train(cutShort);
    const { model } = (await loadOverview(visit.id)).current;
    expect(model!.trialIds, 'the new run, and nothing before it').toEqual(idsOf(trials));
    expect(model!.draft === 'provisional').toBe(cutShort);
  }

  async function check() {
    const earlier = (await loadOverview(visit.id)).current.model ?? (await earlierModel(visit));
    if (!earlier) return;
    const outcome = pick(['reuse', 'update', 'recalibrate']);
    checked.mockImplementation(async (_, trialIds: string[], earlierIds: string[]) => {
      if (outcome === 'recalibrate') return { outcome };
      const { model, report } = await fit([...earlierIds, ...trialIds], 5);
      const calibration = {
        model: outcome === 'reuse' ? earlier.model : model,
        report: { ...report, verdict: { grade: 'good', advice: '' } },
      };
      return { outcome, calibration, trainedOnEarlier: earlierIds.length > 0 };
    });
    await concludeCheck(visit.id, earlier, idsOf([await record(visit, 'check', effort(120))]));
    if (outcome === 'recalibrate') failedIds.add(`${earlier.id} ${visit.id}`);
  }

  async function open(next: Promise<typeof visit>) {
    await follower.release();
    visit = await next;
    follower = new ModelFollower(station);
    await follower.follow(visit.id);
  }

  const actions = {
    calibrate: () => calibrate({}),
    calibrateAngles: () => calibrate({ anglesDeg: [60, 90] }),
    fail: () => calibrate({ failed: true }),
    giveUp: () => calibrate({ finished: false }),
    check,
    checkAgain: check,
    changeTask: () => chooseTask(visit, pick(TASKS)),
    changeSide: () => open(startVisit(subject, pick(['left', 'right'] as const))),
    recordLive: () => record(visit, 'live', effort(pick([50, 250]))),
    async exclude() {
      const trial: Trial | undefined = pick((await loadOverview(visit.id)).trials);
      if (trial) await update('trials', trial.id, { excluded: !trial.excluded });
    },
    retrain: () => train(),
    importEmg: () => record(visit, 'imported', { ...SHORT, forceN: undefined }),
    async importModel() {
      const model = pick((await loadOverview(visit.id)).models);
      if (model) await importModel(visit.id, await readModelFile(await exportModel(model.id)));
    },
    async reloadInTraining() {
      await calibrate({ cutShort: true });
      await open(get('visits', visit.id));
    },
  };

  async function expectInvariants() {
    const overview = await loadOverview(visit.id);
    const { model, caveat, data } = overview.current;
    const step = nextStep({ ...(await visitStatusOf(overview)), connected: true, training: false });
    const poor = model?.report.verdict.grade === 'poor';
    await vi.waitFor(
      () =>
        expect([running.id, !!running.obstacle], 'the station runs what the screen shows').toEqual([
          model?.id,
          poor,
        ]),
      { interval: 1, timeout: 20_000 },
    );
    expect(data.trials.filter(({ excluded, acquisition }) => excluded || !acquisition.forceDevice)).toEqual(
      [],
    );
    if (step === 'live')
      expect([poor, caveat === 'provisional', caveat === 'superseded']).toEqual([false, false, false]);
    for (const { measured } of await summariseVisit(visit))
      expect([undefined, MAXIMUM_N], 'only a maximal effort is a peak').toContain(measured.peak?.forceN);
    if (!model) return;

    const learned = await existingTrials(model.model['learned']);
    const anglesDeg = learned.map(({ task }) => task.jointAngleDeg!);
    const angleDeg = visit.task.jointAngleDeg!;
    expect(running.jointAngleDeg).toBe(angleDeg);
    expect(
      learned.every(({ task }) => task.kind === visit.task.kind),
      'of this movement',
    ).toBe(true);
    expect(Math.min(...anglesDeg) <= angleDeg && angleDeg <= Math.max(...anglesDeg), 'at this angle').toBe(
      true,
    );
    for (const { visitId } of learned) expect((await get('visits', visitId)).side).toBe(visit.side);
    expect(new Set(learned.flatMap(({ id }) => truth.get(id)?.run ?? [])).size, 'of one run').toBeLessThan(2);
    for (const { id } of [...overview.trials, ...learned])
      expect(roleOf(id, model) === 'trained', 'the trained-on mark').toBe(idsOf(learned).includes(id));
    if (failedIds.has(`${model.id} ${visit.id}`)) expect(poor, 'a failed check holds').toBe(true);
    if (model.origin.importedFrom) return;
    if (learned.some(({ excluded }) => excluded))
      expect(caveat, 'an excluded trial is owned up to').toBeDefined();
    const lastEffort = learned.findLast(({ id }) => truth.has(id));
    if (!lastEffort) return;
    expect(isCarriedOver(model.origin, visit)).toBe(lastEffort.visitId !== visit.id);
    expect(model.origin.calibratedAt, 'no younger than its trials').toBeLessThan(
      lastEffort.startedAt + 30 * 60_000,
    );
  }

  const done: string[] = [];
  try {
    for (let count = 0; count < 30; count++) {
      done.push(pick(Object.keys(actions)));
      await actions[done.at(-1)!]();
      passMinutes(60);
      visit = await get('visits', visit.id);
      await expectInvariants();
    }
  } catch (error) {
    throw new Error(`After ${done.join(', ')}`, { cause: error });
  } finally {
    await follower.release();
  }
});

import { replay } from '../../../src/analysis/replay';
import { simulateRecording } from '../../../src/devices/simulator/script';
import type { Recording } from '../../../src/recording/types';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { importModel } from '../../../src/storage/models/model-file';
import type { Subject, Visit } from '../../../src/storage/records';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { update } from '../../../src/storage/tables';
import { concludeCheck, goOnUnchecked } from '../../../src/workflow/activities/check/check';
import { comparisons, goLive, runComparison } from '../../../src/workflow/summaries/comparison/comparison';
import { planOf } from '../../../src/workflow/summaries/comparison/experiments';
import { fullModels } from '../../../src/workflow/summaries/influence/influence';
import {
  compareMuscles,
  muscleComparisons,
  useLive,
} from '../../../src/workflow/summaries/influence/muscle-comparison';
import { modelFileOf } from '../../../src/workflow/visit/models/models';
import { loadOverview, modelToCheck } from '../../../src/workflow/visit/overview';
import { Training } from '../../../src/workflow/visit/training.svelte';
import { withEmg, withForce } from '../trials';
import { idsOf, passMinutes, record, recordRun } from './clinic-day';

const TASK = { kind: 'flexion' } as const;
const simulated = (efforts: number[]) =>
  simulateRecording(
    TASK,
    efforts.map((effort) => ({ durationS: 1.5, effort })),
    { seed: 1 },
  );

const CALIBRATION = [
  [0, 1, 0.5, 0],
  [0, 0.3, 0.7, 0],
  [0, 0.8, 0.2, 0],
].map(simulated);
const CHECK = [
  [0, 0.3, 0.6, 0],
  [0, 0.5, 0.5, 0],
].map(simulated);
const UNSEEN = simulated([0, 0.4, 0.6]);
const HOLD = simulated([0, 0.5, 0.5, 0.5]);
const REST = simulated([0, 0, 0, 0]);

/** A simulated subject, and what a clinician can do with them. Needs a faked `Date`, and the workers in this thread. */
export class Patient {
  private scale = 1;
  private file: Blob | undefined;

  private constructor(
    private readonly subject: Subject,
    public visit: Visit,
  ) {}

  static async calibrated(efforts?: number) {
    const subject = await saveSubject({ code: crypto.randomUUID() });
    const patient = new Patient(subject, await startVisit(subject));
    await patient.calibrate(efforts);
    return patient;
  }

  /** From now on the EMG is this many times what it first was. */
  moveElectrodes(scale: number) {
    this.scale = scale;
  }

  async returnNextDay() {
    passMinutes(24 * 60);
    this.visit = await startVisit(this.subject);
  }

  async calibrate(efforts = CALIBRATION.length) {
    await recordRun(this.visit, () => CALIBRATION.slice(0, efforts).map(this.today));
    await this.retrain();
  }

  /** Resolves to the errors shown. */
  async retrain() {
    const training = new Training(this.visit.id);
    await training.start(undefined, { modelId: 'muscle-prior' });
    passMinutes(1);
    return training.errors;
  }

  check = () => this.checkOn(CHECK);

  /** The force wobbles in a way that no EMG explains. */
  failCheck = () =>
    this.checkOn(CHECK.map((trial) => withForce(trial, (forceN, i) => forceN + 80 * Math.sin(i))));

  checkWithWeight() {
    const forceN = HOLD.forceN!.values.slice(-40).reduce((sum, value) => sum + value) / 40;
    const held = (forceN: number) => ({ weightKg: forceN / 10, forceN, fromS: 2.5, toS: 6 });
    const trials = [REST, HOLD, HOLD, REST];
    return this.checkOn(
      trials.map((trial) => ({ ...trial, forceN: undefined })),
      trials.map((trial) => held(trial === HOLD ? forceN : 0)),
    );
  }

  async goOnUnchecked() {
    const earlier = await modelToCheck(await this.overview());
    if (earlier) await goOnUnchecked(this.visit.id, earlier);
    passMinutes(1);
  }

  recordLive = () => record(this.visit, 'live', this.today(UNSEEN));

  /** Resolves to its Use live button. */
  async compareModels() {
    const [{ id }, options] = [this.visit, { preset: 'tuned' } as const];
    const plan = await planOf('models', await this.overview(), ['muscle-prior'], options);
    await runComparison(id, { experiment: 'models', options }, plan, {});
    const [row] = (await comparisons.of(id)).at(-1)!.data.rows;
    passMinutes(1);
    return async () => void (row.calibration && (await goLive(id, row, row.calibration), passMinutes(1)));
  }

  /** Resolves to the Use live button of a set that leaves muscles out. */
  async compareMuscles() {
    const [full] = fullModels((await this.overview()).models);
    if (!full) return async () => undefined;
    await compareMuscles(full, {});
    const { sets } = (await muscleComparisons.of(full.visitId)).at(-1)!.data;
    const fewer = sets.filter(({ channels }) => channels.length < full.model.channels.length);
    const [set = sets[0]] = fewer.sort((a, b) => a.scores.rmsErrorN - b.scores.rmsErrorN);
    passMinutes(1);
    return async () => void (await useLive(full, set, {}), passMinutes(1));
  }

  async exportModel() {
    const model = await this.model();
    if (model) this.file = await modelFileOf(model);
  }

  async importModel() {
    if (this.file) await importModel(this.visit.id, await readModelFile(this.file));
    passMinutes(1);
  }

  model = async () => (await this.overview()).current.model!;

  /** `fit`, or the code of the reason why not. */
  async standing() {
    const standing = (await this.model())?.standing;
    return standing?.state === 'fit' ? 'fit' : standing?.reason.code;
  }

  /** What the model in use reads now, as a share of the true force. */
  async reading() {
    const { measuredN, forceN } = await replay((await this.model()).model, this.today(UNSEEN));
    const rows = [...measuredN.keys()].filter((row) => Number.isFinite(measuredN[row] + forceN[row]));
    const sum = (values: Float32Array) =>
      rows.reduce((total, row) => total + values[row] * measuredN[row], 0);
    return sum(forceN) / sum(measuredN);
  }

  private overview = () => loadOverview(this.visit.id);

  private today = (recording: Recording) => withEmg(recording, (value) => value * this.scale);

  private async checkOn(recordings: Recording[], held: object[] = []) {
    const earlier = await modelToCheck(await this.overview());
    if (!earlier) return undefined;
    const trials = [];
    for (const recording of recordings) trials.push(await record(this.visit, 'check', this.today(recording)));
    for (const [at, load] of held.entries()) await update('trials', trials[at].id, { held: load });
    const { outcome } = await concludeCheck(this.visit.id, earlier, idsOf(trials));
    passMinutes(1);
    return outcome;
  }
}

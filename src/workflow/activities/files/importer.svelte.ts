import { proxy } from 'comlink';
import type { ChosenFile } from '../../../../workers/files';
import type { FileSummary } from '../../../files/import/choices';
import type { ImportPlan } from '../../../files/import/import-plan';
import type { Preview } from '../../../files/import/preview';
import { openQuestion } from '../../../files/import/questions';
import { isCancellation, messageOf } from '../../../recording/refusal';
import type { Visit } from '../../../storage/records';
import { assertPastDay, refileTrials, type TrialDetails } from '../../../storage/refile';
import { filesWorker } from '../../platform/jobs/files-worker';
import { saveLever } from '../../visit/results/body-measures';
import { OpenFile } from './open-file.svelte';

/** Where some of an import's trials went. */
export interface Filed {
  visitId: string;
  count: number;
}

/** Swedish writes the local day as 2031-04-09. */
const dayOf = (at: number): string => new Date(at).toLocaleDateString('sv');

const layoutOf = ({ channels, guesses }: FileSummary): string =>
  JSON.stringify(
    channels.map(({ name, unit, untimed }, index) => [name, unit, untimed, guesses[index].rateDoubt]),
  );

/** A file's name without what says which signal it holds, so that an EMG file and its force file match. */
const trialName = ({ file }: OpenFile): string =>
  file.name.toLowerCase().replace(/\.\w+$|s?emg|force|grip|load|dyn\w*?(?=\b|_|\d)|[^\p{L}\d]/gu, '');

/** The files of one import, from reading them to storing their trials. */
export class Importer {
  files = $state.raw<OpenFile[]>([]);
  refused = $state.raw<{ name: string; reason: string }[]>([]);
  reading = $state<string>();
  private chosenDetails = $state.raw<Omit<TrialDetails, 'day'>>();
  private dated: OpenFile[] = [];
  private readonly emgFiles = $derived(this.files.filter((file) => file.has('emg')));
  readonly sensors = $derived(this.files.filter((file) => !file.has('emg')));
  /** The files that become trials: those with EMG, and those with force that no EMG file could want. */
  readonly recordings = $derived(
    this.files.filter(
      (file) =>
        file.has('emg') || (file.load && !this.isJoined(file) && (file.alone || !this.mayWantForce())),
    ),
  );

  async add(files: File[], signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
    this.refused = [];
    for (const [index, file] of files.entries()) {
      this.reading = file.name;
      const id = crypto.randomUUID();
      const report = proxy((share: number) => onProgress((index + share) / files.length));
      try {
        const summary = await filesWorker.run((api) => api.open(id, file, report), signal);
        const guesses = $state(summary.guesses);
        const alike = this.files.find((other) => layoutOf(other.summary) === layoutOf(summary));
        const isNew = !this.files.some(({ file: old }) =>
          ['name', 'size', 'lastModified'].every((key) => old[key as keyof File] === file[key as keyof File]),
        );
        if (isNew) this.files = [...this.files, new OpenFile(id, file, summary, alike?.choices ?? guesses)];
        else void filesWorker.run((api) => api.close([id]));
      } catch (error) {
        if (isCancellation(error)) throw error;
        this.refused = [...this.refused, { name: file.name, reason: messageOf(error) }];
      }
    }
  }

  remove(gone: OpenFile[]): void {
    this.files = this.files.filter((file) => !gone.includes(file));
    if (gone.length > 0) void filesWorker.run((api) => api.close(gone.map(({ id }) => id)));
  }

  /** Unless the user says otherwise, a lone recording takes the lone force file, and any other its namesake. */
  sensorFor(recording: OpenFile): OpenFile | undefined {
    const { chosenSensor } = recording;
    if (!recording.has('emg')) return undefined;
    if (chosenSensor !== undefined) return this.sensors.find((sensor) => sensor === chosenSensor);
    const measuring = this.sensors.filter((sensor) => !sensor.alone && (sensor.load || sensor.has('angle')));
    if (measuring.length === 1 && this.emgFiles.length === 1) return measuring[0];
    const namesakes = measuring.filter((sensor) => trialName(sensor) === trialName(recording));
    return namesakes.length === 1 ? namesakes[0] : undefined;
  }

  isJoined(sensor: OpenFile): boolean {
    return this.emgFiles.some((file) => this.sensorFor(file) === sensor);
  }

  private mayWantForce(): boolean {
    return this.emgFiles.some((file) => !file.load && !this.sensorFor(file)?.load);
  }

  /** It is neither imported nor joined to a file that is. */
  isLeftOver(file: OpenFile): boolean {
    return !this.recordings.includes(file) && !this.isJoined(file);
  }

  /** What stands between this file and its import. */
  questionFor(file: OpenFile): string | undefined {
    const advice = file.load
      ? 'This file has no EMG. Open its EMG file and join them there, or import the force alone.'
      : 'This file has no EMG or force. Add its EMG file and join them there, give a channel a role, or remove it.';
    return openQuestion(file.choices) ?? (this.isLeftOver(file) ? advice : undefined);
  }

  async matchOffset(recording: OpenFile, sensor: OpenFile): Promise<void> {
    const [emg, other] = [recording.chosen, sensor.chosen];
    recording.offset = { sensor, seconds: await filesWorker.run((api) => api.suggestOffsetS(emg, other)) };
  }

  /** Reads all its state before it first waits, so that an effect that calls it follows every change. */
  private async planFor(recording: OpenFile): Promise<ImportPlan<ChosenFile>> {
    const sensor = this.sensorFor(recording);
    const plan = { emg: recording.chosen, split: recording.split };
    if (!sensor) return plan;
    const file = sensor.chosen;
    if (recording.offset?.sensor !== sensor) await this.matchOffset(recording, sensor);
    return { ...plan, sensor: { file, offsetS: recording.offset?.seconds ?? 0 } };
  }

  /** Resolves to undefined if `isStale` says, when its turn comes, that a newer preview is wanted. */
  async preview(recording: OpenFile, isStale: () => boolean): Promise<Preview | undefined> {
    const plan = await this.planFor(recording);
    return filesWorker.run(async (api) => (isStale() ? undefined : api.preview(plan)));
  }

  /** All but the day holds for all files. The day is the user's, or else the file's own, or else the visit's. */
  detailsOf(file: OpenFile, visit: Visit): TrialDetails {
    const day = file.chosenDay ?? dayOf(file.statedAt ?? visit.startedAt);
    return { task: visit.task, side: visit.side, ...this.chosenDetails, day };
  }

  /** A new day holds for every file that had the same day as this one. */
  setDetails(file: OpenFile, visit: Visit, { day, ...shared }: TrialDetails): void {
    const before = this.detailsOf(file, visit).day;
    // While a date is being typed it passes through others, whose files must not be swept along.
    const group = this.dated.includes(file)
      ? this.dated
      : this.files.filter((other) => this.detailsOf(other, visit).day === before);
    if (day !== before) for (const other of (this.dated = group)) other.chosenDay = day;
    this.chosenDetails = shared;
  }

  /** Stores every recording's trials, all or none, each under a visit of its side and day. */
  async store(visit: Visit): Promise<Filed[]> {
    const details = this.recordings.map((recording) => this.detailsOf(recording, visit));
    const [shared, days] = [details[0], new Set(details.map(({ day }) => day))];
    for (const day of days) assertPastDay(day);
    const plans = await Promise.all(this.recordings.map((recording) => this.planFor(recording)));
    const ids = await filesWorker.run((api) => api.store(visit.id, $state.snapshot(shared.task), plans));
    const leversCm = this.recordings.map((recording) => {
      const load = this.sensorFor(recording)?.load ?? recording.load;
      return load?.role === 'torque' ? load.leverCm : undefined;
    });
    this.remove(this.files);
    this.chosenDetails = undefined;
    const filed: Filed[] = [];
    // The visit's own day comes last, so that its trials keep it from being given another date.
    const isOwn = (day: string): number => Number(day === dayOf(visit.startedAt));
    for (const day of [...days].sort((a, b) => isOwn(a) - isOwn(b) || a.localeCompare(b))) {
      const trialIds = ids.filter((_, index) => details[index].day === day).flat();
      const home = await refileTrials(trialIds, { ...shared, day });
      // With the same lever, a report gives back the torque that was measured.
      const leverCm = leversCm.find((lever, index) => lever && details[index].day === day);
      if (leverCm) await saveLever(home, leverCm);
      filed.push({ visitId: home.id, count: trialIds.length });
    }
    return filed;
  }
}

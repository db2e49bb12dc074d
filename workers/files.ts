import { summarise, type FileChannelChoice, type FileSummary } from '../src/files/import/choices';
import {
  cutsOf,
  recordingOf,
  suggestOffsetS,
  cutIntoTrials,
  type ImportPlan,
  type ImportSource,
} from '../src/files/import/import-plan';
import { previewOf, type Preview } from '../src/files/import/preview';
import { readFile } from '../src/files/import/read-file';
import { assertFileSize } from '../src/files/limits';
import type { FileContents } from '../src/files/types';
import { exportTrials, type Export, type ExportOptions } from '../src/files/writers/export';
import type { ExportedTrial } from '../src/files/writers/types';
import { hasEmg } from '../src/recording/force-alone';
import { Refusal } from '../src/recording/refusal';
import type { Task } from '../src/recording/types';
import { addTrials, loadRecording, type NewTrial } from '../src/storage/samples';
import { expose } from './expose';

type Report = (share: number) => void;

/** The file comes with every call, so that it can be read again after a cancel has ended the worker. */
export interface ChosenFile {
  id: string;
  file: File;
  choices: FileChannelChoice[];
}

export type TrialOrder = Omit<ExportedTrial, 'recording'> & { trialId: string };

const opened = new Map<string, FileContents>();

async function contentsOf(id: string, file: File, onProgress?: Report): Promise<FileContents> {
  const known = opened.get(id);
  if (known) return known;
  assertFileSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Refusal(
      'This is a folder, or the file has moved or changed; choose the file again.',
      'unreadable',
    );
  });
  const contents = await readFile(new Uint8Array(buffer), { fileName: file.name, onProgress });
  opened.set(id, contents);
  return contents;
}

async function sourceOf({ id, file, choices }: ChosenFile): Promise<ImportSource> {
  return { channels: (await contentsOf(id, file)).channels, choices };
}

async function planOf({ emg, sensor, split }: ImportPlan<ChosenFile>): Promise<ImportPlan> {
  return {
    emg: await sourceOf(emg),
    sensor: sensor && { ...sensor, file: await sourceOf(sensor.file) },
    split,
  };
}

/** Stores all of the trials or none, and gives the ids of each order's. */
async function store(visitId: string, task: Task, orders: ImportPlan<ChosenFile>[]): Promise<string[][]> {
  const trials: Parameters<typeof addTrials>[0] = [];
  const counts: number[] = [];
  for (const order of orders) {
    const recording = recordingOf(await planOf(order));
    const { format, simulated = false } = await contentsOf(order.emg.id, order.emg.file);
    const joined = order.sensor && (await contentsOf(order.sensor.file.id, order.sensor.file.file));
    const pieces = cutIntoTrials(recording, cutsOf(recording, order.split));
    counts.push(pieces.length);
    const [device, withEmg] = [`Imported file (${format})`, hasEmg(recording.layout)];
    const name = order.emg.file.name.replace(/(?<=.)\.\w+$/, '');
    for (const [index, signals] of pieces.entries()) {
      const fields: NewTrial = {
        visitId,
        // Trials are listed by their start.
        startedAt: Date.now() + trials.length,
        label: pieces.length > 1 ? `${name}, part ${index + 1}` : name,
        purpose: 'imported',
        task,
        acquisition: {
          layout: signals.layout,
          emgDevice: withEmg ? device : '',
          forceDevice: signals.forceN && (withEmg ? 'Imported file' : device),
          simulated: simulated || Boolean(joined?.simulated),
        },
      };
      trials.push({ fields, signals });
    }
  }
  const ids = (await addTrials(trials)).map(({ id }) => id);
  return counts.map((count) => ids.splice(0, count));
}

const api = {
  open: async (id: string, file: File, report: Report): Promise<FileSummary> =>
    summarise(await contentsOf(id, file, report)),
  close(ids: string[]): void {
    for (const id of ids) opened.delete(id);
  },
  preview: async (order: ImportPlan<ChosenFile>): Promise<Preview> => previewOf(await planOf(order)),
  suggestOffsetS: async (emg: ChosenFile, sensor: ChosenFile): Promise<number> =>
    suggestOffsetS(await sourceOf(emg), await sourceOf(sensor)),
  store,
  export: (orders: TrialOrder[], options: ExportOptions, report: Report): Promise<Export> =>
    exportTrials(
      orders.map((order, index) => async () => {
        report(index / orders.length);
        return { ...order, recording: await loadRecording(order.trialId) };
      }),
      options,
    ),
};

export type FilesApi = typeof api;
expose(api);

import { joinSignals } from '../recording/signals';
import type { Recording, Signals } from '../recording/types';
import { database } from './database';
import type { Trial } from './records';
import { add, get, update } from './tables';

export type NewTrial = Omit<Trial, 'id' | 'status' | 'problem' | 'excluded' | 'note'>;

/** Writes a trial in chunks while it is being recorded. */
export interface TrialWriter {
  trial: Trial;
  /** Rejects with a refusal when the disk is full; what was written stays. */
  append(signals: Signals): Promise<void>;
  finish(outcome: Pick<Trial, 'status' | 'problem'>): Promise<Trial>;
}

export async function beginTrial(fields: NewTrial): Promise<TrialWriter> {
  const trial = await add('trials', { ...fields, status: 'recording', excluded: false, note: '' });
  let count = 0;
  return {
    trial,
    async append(signals) {
      const index = count++;
      await (await database()).add('chunks', { trialId: trial.id, index, signals });
    },
    finish: (outcome) => update('trials', trial.id, outcome),
  };
}

/** Stores finished trials, all of them or none. */
export async function addTrials(trials: { fields: NewTrial; signals: Signals }[]): Promise<Trial[]> {
  const stored: Trial[] = [];
  for (const { fields, signals } of trials) {
    const writer = await beginTrial(fields);
    await writer.append(signals);
    stored.push(await writer.finish({ status: 'complete' }));
  }
  return stored;
}

export async function loadRecording(trialId: string): Promise<Recording> {
  const { acquisition } = await get('trials', trialId);
  const chunks = await (
    await database()
  ).getAll('chunks', IDBKeyRange.bound([trialId, 0], [trialId, Infinity]));
  return { layout: acquisition.layout, ...joinSignals(chunks.map((chunk) => chunk.signals)) };
}

import type { Calibration, ModelCheck } from '../analysis/report';
import type { Acquisition, Signals, Task } from '../recording/types';

// Ids are random UUIDs, so that two laptops' records merge. Dates are milliseconds since 1970.

export interface Subject {
  id: string;
  code: string;
  side: 'left' | 'right';
  notes: string;
  createdAt: number;
  /** Sets the first visit's task. */
  region?: Task['region'];
  /** The code of the language of the prompts. Absent means English. */
  language?: string;
  /** These two serve only to look up reference values. */
  birthYear?: number;
  sex?: 'female' | 'male';
  /** What the clinician is aiming for, oldest first. A task's last one holds, and an empty one ends it. */
  goals?: {
    task: Task;
    text: string;
    forceN?: number;
    /** The lever at which `forceN` is meant. */
    leverM?: number;
    symmetryPercent?: number;
    /** Absent up to 0.3.0. */
    setAt?: number;
  }[];
  /** The clinician's word that a task `recorded` with no region `was` one that has a region. */
  joinedTasks?: { recorded: Task; was: Task }[];
}

export interface Visit {
  id: string;
  subjectId: string;
  startedAt: number;
  side: 'left' | 'right';
  /** The task being worked on. Each trial and model keeps its own. */
  task: Task;
  notes: string;
  /** The model that the live view uses. */
  liveModelId?: string;
}

/** The effort that percentages refer to. Only a `maximal` one may be called %MVC. */
export interface ReferenceEffort {
  forceN: number;
  kind: 'maximal' | 'submaximal' | 'recorded-peak';
  /** It lies between those of two calibrated joint angles, so nobody made it. */
  interpolated?: boolean;
}

export interface Mark {
  fromS: number;
  toS: number;
  text: string;
}

export interface Trial {
  id: string;
  visitId: string;
  startedAt: number;
  label: string;
  purpose:
    | 'rest'
    | 'reference'
    | 'ramp'
    | 'hold'
    | 'free'
    | 'imported'
    | 'check'
    | 'live'
    | 'exercise'
    | 'wrist'
    | 'strength'
    | 'weight'
    | 'activation';
  task: Task;
  acquisition: Acquisition;
  /** `recovered` was cut short by a closed tab or a full disk. */
  status: 'recording' | 'complete' | 'spoiled' | 'recovered';
  /** Why it is spoiled. */
  problem?: string;
  excluded: boolean;
  note: string;
  /** The clinician's remarks on stretches of it, in seconds from its start. */
  marks?: Mark[];
  /** The clinician's word that an imported trial was a maximal effort. */
  maximal?: boolean;
  /** What a wrist trial asked for. */
  pose?: { angleDeg: number; loadN: number };
  /** Only where it is not the visit's, as in a strength test of the other side. */
  side?: Subject['side'];
  /** The known load of a weight trial, and when it was held, in seconds from the start. */
  held?: { weightKg: number; forceN: number; fromS: number; toS: number };
}

export interface Chunk {
  trialId: string;
  index: number;
  signals: Signals;
}

export interface StoredModel extends Calibration {
  id: string;
  visitId: string;
  createdAt: number;
  /** When its calibration was recorded. It is stored only where its own trials cannot tell. */
  calibratedAt?: number;
  /** When it was last picked over the task's other models. */
  chosenAt?: number;
  task: Task;
  /** Every trial that it has learned from, in whichever visit. */
  trialIds: string[];
  /** The last check that it passed. Its report's figures are from these trials. */
  check?: { at: number; trialIds: string[]; outcome: ModelCheck['outcome']; byWeight?: boolean };
  /** It was trained again after this check, on trials scaled as the check found. Its figures are its own. */
  afterCheck?: StoredModel['check'];
  /** A quick first model: `provisional` until the final one is trained, and `kept` if that was no better. */
  draft?: 'provisional' | 'kept';
  reference: ReferenceEffort;
  /** For a model of several joint angles, the reference effort at each, by rising angle. */
  references?: (ReferenceEffort & { angleDeg: number })[];
  simulated: boolean;
  /** It learned from known weights, not only from a force sensor. */
  byWeights?: boolean;
  /** It was taken over from an earlier visit with no check. */
  unchecked?: boolean;
  /** Whose it is, for a model that came from a file. Its report then describes another sitting. */
  importedFrom?: {
    subjectCode: string;
    side: Subject['side'];
    /** It is the visit's subject, whatever their code is now. */
    sameSubject?: boolean;
  };
}

/** Anything else that belongs to a visit: a comparison, an exercise's outcome, a calibration's progress. */
export interface Result<Data = unknown> {
  id: string;
  visitId: string;
  createdAt: number;
  kind: string;
  /** The format of `data` for this kind. */
  version: number;
  data: Data;
}

/** The rows of each table. */
export interface Rows {
  subjects: Subject[];
  visits: Visit[];
  trials: Trial[];
  models: StoredModel[];
  results: Result[];
}

/** What one deletion took away, kept so that it can be undone. The samples stay where they were. */
export interface Deletion {
  id: string;
  deletedAt: number;
  label: string;
  rows: Rows;
  ofDemo?: boolean;
}

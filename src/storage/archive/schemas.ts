import * as v from 'valibot';
import { MODEL_IDS } from '../../models/catalogue';
import { MODEL_FORMAT } from '../../models/types';
import { REGIONS, TASK_KINDS } from '../../recording/types';
import { damaged, tooNew, type ArchiveKind } from './archive';

// What a record from a file must hold for every screen to show it. Further fields pass through untouched.

const id = v.pipe(v.string(), v.nonEmpty());
const date = v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15));
const side = v.picklist(['left', 'right']);
const figure = v.union([v.number(), v.nan()]);
const [times, values] = [v.instance(Float64Array), v.instance(Float32Array)];

const task = v.object({
  region: v.optional(v.picklist(REGIONS)),
  kind: v.picklist(TASK_KINDS),
  name: v.optional(v.string()),
  jointAngleDeg: v.nullish(v.number()),
});
const goal = v.object({
  task,
  text: v.string(),
  forceN: v.optional(v.number()),
  leverM: v.optional(v.number()),
  symmetryPercent: v.optional(v.number()),
  setAt: v.optional(date),
});
const layout = v.object({
  rateHz: v.pipe(v.number(), v.gtValue(0), v.finite()),
  channels: v.array(v.object({ name: v.string(), unit: v.string(), form: v.picklist(['raw', 'envelope']) })),
});
const series = v.pipe(
  v.object({ timesS: times, values }),
  v.check((given) => given.values.length === given.timesS.length),
);
const emg = v.pipe(
  v.object({ timesS: times, channels: v.array(values) }),
  v.check(({ timesS, channels }) => channels.every(({ length }) => length === timesS.length)),
);

const passedCheck = v.optional(v.object({ at: date, trialIds: v.array(id), outcome: v.string() }));
const calibration = {
  createdAt: date,
  calibratedAt: v.optional(date),
  chosenAt: v.optional(date),
  trialIds: v.array(id),
  check: passedCheck,
  afterCheck: passedCheck,
  references: v.optional(
    v.pipe(v.array(v.object({ angleDeg: v.number(), forceN: figure, kind: v.string() })), v.nonEmpty()),
  ),
  task,
  reference: v.object({ forceN: figure, kind: v.string() }),
  simulated: v.boolean(),
  model: v.object({
    format: v.number(),
    modelId: v.picklist(MODEL_IDS),
    description: v.string(),
    layout,
    channels: v.array(v.number()),
    parts: v.pipe(
      v.array(v.object({ estimatorId: v.picklist(MODEL_IDS), members: v.array(v.object({})) })),
      v.nonEmpty(),
    ),
    forceRangeN: v.tuple([figure, figure]),
  }),
  report: v.object({
    scores: v.object({ rmsErrorN: figure, r2: figure, coverage: figure }),
    verdict: v.object({ grade: v.picklist(['good', 'fair', 'untested', 'poor']), advice: v.string() }),
    warnings: v.optional(v.array(v.string())),
    leftOut: v.array(v.object({ timesS: times, measuredN: values, forceN: values })),
    influence: v.array(v.object({ name: v.string(), mivN: figure, share: figure })),
  }),
};

const SCHEMAS = {
  subjects: v.object({
    id,
    code: id,
    side,
    notes: v.string(),
    createdAt: date,
    region: v.optional(v.picklist(REGIONS)),
    language: v.optional(v.string()),
    birthYear: v.optional(v.number()),
    sex: v.optional(v.picklist(['female', 'male'])),
    goals: v.optional(v.array(goal)),
    joinedTasks: v.optional(v.array(v.object({ recorded: task, was: task }))),
  }),
  visits: v.object({ id, subjectId: id, startedAt: date, side, task, notes: v.string() }),
  trials: v.object({
    id,
    visitId: id,
    startedAt: date,
    label: v.string(),
    purpose: v.string(),
    task,
    acquisition: v.object({ layout, emgDevice: v.string(), simulated: v.boolean() }),
    status: v.picklist(['complete', 'spoiled', 'recovered']),
    excluded: v.boolean(),
    note: v.string(),
    side: v.optional(side),
    held: v.optional(
      v.object({ weightKg: v.number(), forceN: v.number(), fromS: v.number(), toS: v.number() }),
    ),
    marks: v.optional(v.array(v.object({ fromS: v.number(), toS: v.number(), text: v.string() }))),
  }),
  samples: v.object({ emg, forceN: v.optional(series), angleDeg: v.optional(series) }),
  models: v.object({ id, visitId: id, ...calibration }),
  results: v.object({ id, visitId: id, createdAt: date, kind: v.string(), version: v.number() }),
  settings: v.object({ key: v.string() }),
  modelFile: v.object({ subjectCode: v.string(), side, ...calibration }),
};

const newerModel = v.object({ model: v.object({ format: v.pipe(v.number(), v.gtValue(MODEL_FORMAT)) }) });

export function assertValid(kind: ArchiveKind, schema: keyof typeof SCHEMAS, record: unknown): void {
  if (v.is(newerModel, record)) throw tooNew(kind);
  if (!Object.hasOwn(SCHEMAS, schema) || !v.is(SCHEMAS[schema], record)) throw damaged(kind);
}

import type { StoredModel, Visit } from '../../../storage/records';

export type PassedCheck = NonNullable<StoredModel['check']>;

/** What a model hands down to any that is made from it. */
interface Lineage {
  calibratedAt: number;
  /** It learned from known weights, not only from a force sensor. */
  byWeights?: boolean;
  /** Whose it is, if it once came from a file. */
  importedFrom?: StoredModel['importedFrom'];
}

/** How a model came to its visit. */
export type Origin = Lineage & {
  /** The check that its report's figures come from. Without one, they come from its left-out trials. */
  scoredOn?: PassedCheck;
} & ({ kind: 'calibrated' | 'imported' | 'taken-over' } | { kind: 'checked'; check: PassedCheck });

/** The fields in which every release has stored an origin. */
export type OriginFields = Pick<
  StoredModel,
  'calibratedAt' | 'byWeights' | 'importedFrom' | 'check' | 'afterCheck' | 'unchecked'
>;

export function originOf(fields: OriginFields, createdAt: number): Origin {
  const {
    calibratedAt = createdAt,
    byWeights,
    importedFrom,
    check: scoredOn,
    afterCheck,
    unchecked,
  } = fields;
  const shared = { calibratedAt, byWeights, importedFrom, scoredOn };
  // A file may bring a check from another sitting.
  const check = afterCheck ?? (scoredOn && scoredOn.at >= createdAt ? scoredOn : undefined);
  if (check) return { ...shared, kind: 'checked', check };
  return { ...shared, kind: unchecked ? 'taken-over' : importedFrom ? 'imported' : 'calibrated' };
}

export const lineageOf = ({ calibratedAt, byWeights, importedFrom }: Origin): Lineage => ({
  calibratedAt,
  byWeights,
  importedFrom,
});

export const lastCheckOf = (origin: Origin): PassedCheck | undefined =>
  origin.kind === 'checked' ? origin.check : origin.scoredOn;

/** When the model was last compared with a sensor or a weight. */
export const verifiedAt = (origin: Origin): number => lastCheckOf(origin)?.at ?? origin.calibratedAt;

/** From when it stands for its visit's electrodes. Only a later check or calibration says anything of it. */
export function placedAt({ origin, createdAt }: { origin: Origin; createdAt: number }): number {
  return origin.kind === 'imported' || origin.kind === 'taken-over' ? createdAt : verifiedAt(origin);
}

export function isCarriedOver({ importedFrom, calibratedAt }: Origin, visit: Visit): boolean {
  return !importedFrom && calibratedAt < visit.startedAt;
}

/** Its report's figures compare it with known loads, and not with a sensor. */
export const wasScoredOnWeights = ({ scoredOn, byWeights }: Origin): boolean =>
  !!(scoredOn ? scoredOn.byWeight : byWeights);

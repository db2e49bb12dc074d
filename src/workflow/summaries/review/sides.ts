import { symmetryPercent } from '../../../analysis/outcomes/change';
import type { ReferenceEffort, Visit } from '../../../storage/records';
import type { TaskSummary } from './summaries';

type SidePeak = ReferenceEffort & { side: Visit['side']; at: number; leverM?: number };

export interface SideComparison {
  own: SidePeak;
  other: SidePeak;
  /** Absent where an effort was submaximal, or the two were of different kinds. */
  percent?: number;
}

/** Of one task's summaries, oldest first. An estimate never stands in for a measurement. */
export function compareSides(summaries: TaskSummary[], ownSide: Visit['side']): SideComparison | undefined {
  const peaks = summaries.flatMap(({ visit, measured: { peak }, leverM }) =>
    peak ? [{ ...peak, side: visit.side, at: visit.startedAt, leverM }] : [],
  );
  const [own, other] = [true, false].map((isOwn) => {
    const ofSide = peaks.filter(({ side }) => (side === ownSide) === isOwn);
    return ofSide.findLast(({ kind }) => kind === 'maximal') ?? ofSide.at(-1);
  });
  if (!own || !other) return undefined;
  const comparable = own.kind === other.kind && own.kind !== 'submaximal';
  return { own, other, percent: comparable ? symmetryPercent(own, other) : undefined };
}

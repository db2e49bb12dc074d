import type { Editable } from '../merge/edits';
import { idsOf, type Erasure } from './record';
import { tracePrints, withoutTraces } from './traces';

/** Decides what erasures keep out, of a restore and of the backup folder alike. */
export class Sieve {
  readonly standing: Erasure[];
  private readonly erased: Set<string>;
  private readonly prints: string[];
  private readonly leftOut = new Set<string | undefined>();

  constructor(erasures: Erasure[]) {
    this.standing = erasures.filter(({ overruled }) => !overruled);
    this.erased = new Set(this.standing.flatMap(idsOf));
    this.prints = this.standing.flatMap(({ traces }) => traces);
  }

  /**
   * Give it parents before their children. A record that is still here was erased on another computer, and is
   * spared until someone here agrees.
   */
  leavesOut(id: string, parentId: string | undefined, isHere: boolean): boolean {
    const out = (this.erased.has(id) && !isHere) || this.leftOut.has(parentId);
    if (out) this.leftOut.add(id);
    return out;
  }

  /** The very record, unless it holds the force trace of an erased trial. */
  cleaned<T extends Editable>(record: T): T {
    if (this.erased.size === 0) return record;
    return withoutTraces(record, new Set([...this.prints, ...tracePrints(record, this.erased)]));
  }
}

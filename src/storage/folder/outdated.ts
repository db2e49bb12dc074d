import { database } from '../database';
import { ERASURES, erasuresOf, type Erasure } from '../erasure/record';
import { Sieve } from '../erasure/sieve';
import { isEditableList } from '../merge/edits';
import { fingerprint } from '../merge/fingerprint';
import { holdsAllOf, mergeRecords } from '../merge/merge';
import { parentIdOf } from '../tables';
import { asBackedUp, settingsToBackUp, type BackupEntry } from '../backup/backup';
import { readBackup, type BackupItem } from '../backup/reader';
import { stampOf, type RecordEntry } from '../backup/survey';
import type { Current } from './current';
import { keyOfName, keyOfVisit, type Listed } from './list';
import type { Faulty } from './shelf';

interface Verdict {
  /** It has a record or a value that the current files lack. */
  unique?: boolean;
  /** It has something that was erased, or has been changed since. */
  stale?: boolean;
  /** It has a record that is here but was changed while the current files were written. */
  unsettled?: boolean;
}

/** Decides what may leave the folder: only what has been erased, or read back from a current file. */
export class Outdated {
  private readonly sieve: Sieve;

  constructor(
    private readonly current: Current,
    erasures: Erasure[],
    private readonly discarded: Set<string>,
  ) {
    this.sieve = new Sieve(erasures);
  }

  /** Changes whenever the verdict on this file may. */
  against({ ids }: Listed): string {
    const erasures = this.sieve.standing.filter(({ subjectId, moved }) => moved || ids.includes(subjectId));
    return fingerprint([
      erasures.map(({ id }) => id),
      ids.map((id) => this.current.stampOf(id) ?? this.discarded.has(id)),
    ]);
  }

  async verdictOn(file: Blob, passphrase?: CryptoKey): Promise<Verdict> {
    const total: Verdict = {};
    for await (const item of readBackup(file, { passphrase })) {
      const verdict = await this.judge(item);
      for (const key of ['unique', 'stale', 'unsettled'] as const) total[key] ||= verdict[key];
    }
    return total;
  }

  /** The file's entries without what is stale. */
  async *freshened(file: Blob, passphrase?: CryptoKey): AsyncGenerator<BackupEntry> {
    for await (const item of readBackup(file, { passphrase })) {
      const { record } = await this.judge(item);
      if (!record) continue;
      yield { type: item.type, record } as BackupEntry;
      for (const samples of item.samples) yield { type: 'samples', record: samples };
    }
  }

  /** Whether nothing that a faulty file should hold is lost with it. */
  isMadeGood({ name, fault, listed }: Faulty): boolean {
    const current = this.current.files();
    if (listed && current.some(({ state }) => state === listed.state)) return true;
    if (listed?.owners.some((id) => this.isErased(id))) return true;
    const key = keyOfName(name);
    if (
      this.sieve.standing.some(({ ids }) =>
        ids.visits.some((id) => keyOfVisit(id) === key && this.isErased(id)),
      )
    )
      return true;
    if (fault === 'unreadable') return false;
    const kept = new Set(this.current.others().flatMap(({ ids }) => ids));
    const isSpare = (id: string): boolean =>
      this.current.isSaved(id) || kept.has(id) || this.isErased(id) || this.discarded.has(id);
    if (listed) return listed.ids.every(isSpare);
    return fault === 'empty' || current.some((file) => keyOfName(file.name) === key);
  }

  isErased(id: string): boolean {
    return this.sieve.leavesOut(id, undefined, this.current.stampOf(id) !== undefined);
  }

  /** With the record as it should stay, if it should. */
  private async judge(item: BackupItem): Promise<Verdict & { record?: RecordEntry['record'] }> {
    const [id] = stampOf(item);
    const own = await this.ownVersionOf(item);
    if (own && !(this.current.isSaved(id) && stampOf(own)[1] === this.current.stampOf(id)))
      return { unsettled: true, record: item.record };
    if (item.type === 'settings') {
      const unique = !this.holdsSetting(item.record, own?.type === 'settings' ? own.record.value : undefined);
      return { unique, record: item.record };
    }
    const [theirs, mine] = [item.record, own?.type === 'settings' ? undefined : own?.record];
    if (this.sieve.leavesOut(id, parentIdOf(theirs), !!mine)) return { stale: true };
    if (!mine && this.discarded.has(id)) return {};
    const unique = !mine || !holdsAllOf(mine, theirs);
    const merged = mine && !holdsAllOf(theirs, mine) ? mergeRecords(mine, theirs).record : theirs;
    const moved = parentIdOf(merged) !== parentIdOf(theirs);
    // A visit stays for the sake of what may be under it.
    if (moved && !unique && item.type !== 'visits') return { stale: true };
    const record = this.sieve.cleaned(moved ? theirs : merged);
    return { unique, stale: record !== theirs, record };
  }

  private async ownVersionOf({ type, record }: BackupItem): Promise<RecordEntry | undefined> {
    if (type === 'settings')
      return (await settingsToBackUp()).find((setting) => setting.record.key === record.key);
    const row = await (await database()).get(type, record.id);
    return row && ({ type, record: ('purpose' in row && (await asBackedUp(row))) || row } as RecordEntry);
  }

  private holdsSetting({ key, value }: { key: string; value: unknown }, own: unknown): boolean {
    if (key === ERASURES) {
      const known = new Map(erasuresOf(own).map(({ id, overruled }) => [id, overruled]));
      return erasuresOf(value).every(({ id, overruled }) => (overruled ? known.get(id) : known.has(id)));
    }
    if (!isEditableList(value)) return own !== undefined;
    return value.every((item) => {
      const mine = isEditableList(own) && own.find(({ id }) => id === item.id);
      return mine ? holdsAllOf(mine, item) : this.discarded.has(item.id);
    });
  }
}

import { fieldsOf, joinHistories, versionsOf, withVersions, type Editable, type FieldVersion } from './edits';
import { fingerprint } from './fingerprint';

const knows = (a: FieldVersion, b: FieldVersion): boolean =>
  Object.entries(b.history).every(([writer, time]) => (a.history[writer] ?? -1) >= time);

/** Those that no other was written over, each value once. The first of `versions` stays first if it can. */
function survivors(versions: FieldVersion[]): FieldVersion[] {
  const latest = versions.filter((version, index) =>
    versions.every((other, at) => !knows(other, version) || (knows(version, other) && index <= at)),
  );
  const prints = latest.map(({ value }) => fingerprint(value));
  return [...new Set(prints)].map((print) => {
    const alike = latest.filter((_, index) => prints[index] === print);
    return { value: alike[0].value, history: joinHistories(alike) };
  });
}

export interface Merged<T> {
  /** The very record that was here, if the other had nothing new. */
  record: T;
  /** A value from the other side has replaced one here. */
  updated: boolean;
  newConflictCount: number;
}

/** Field by field: a change on one side is taken, and of changes on both, both are kept. */
export function mergeRecords<T extends Editable>(here: T, theirs: Editable): Merged<T> {
  const merged = { record: here, updated: false, newConflictCount: 0 };
  for (const field of fieldsOf(here, theirs)) {
    const before = versionsOf(here, field);
    const after = survivors([...before, ...versionsOf(theirs, field)]);
    if (fingerprint(after) === fingerprint(before)) continue;
    merged.record = withVersions(merged.record, field, after);
    merged.updated ||= fingerprint(after[0].value) !== fingerprint(before[0].value);
    if (after.length > before.length) merged.newConflictCount++;
  }
  return merged;
}

/** Whether `here` has every value of `theirs`, or one that was written over it. */
export function holdsAllOf(here: Editable, theirs: Editable): boolean {
  return fieldsOf(here, theirs).every((field) => {
    const own = versionsOf(here, field);
    const held = own.map(({ value }) => fingerprint(value));
    return survivors([...own, ...versionsOf(theirs, field)]).every(({ value }) =>
      held.includes(fingerprint(value)),
    );
  });
}

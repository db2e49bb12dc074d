import type { ErasedRecord } from '../../../storage/erasure/questions';
import type { Gaps } from '../../../storage/restore/chosen';
import type { Rehearsal } from '../../../storage/restore/rehearse';
import type { Restored } from '../../../storage/restore/restore';
import { TABLES, type TableName } from '../../../storage/tables';
import { counted, dateAndTime } from '../../format/format';

export interface Headline {
  /** Only what is known to be whole is good. */
  tone: 'good' | 'warn';
  text: string;
}

export const isWhole = ({ refused, missing, unlisted }: Gaps): boolean =>
  refused.length + missing.length === 0 && !unlisted;

function listed(countOf: (table: TableName) => number, settingCount = 0): string {
  const counts = TABLES.map((table) => [countOf(table), table.slice(0, -1)] as const);
  return [...counts, [settingCount, 'protocol'] as const]
    .flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : []))
    .join(', ');
}

function whyNothingNew(outcome: Restored): string {
  const { leftOut, refused, missing, cancelledCount, someWereHere } = outcome;
  if (leftOut.length + refused.length + missing.length + cancelledCount > 0) return 'No record was added.';
  return someWereHere ? 'No record was added: they are already here.' : 'This backup holds no records.';
}

export function restoredHeadline(outcome: Restored): Headline {
  const { added, addedSettingCount, updatedCount, cancelledCount, someWereHere } = outcome;
  const counts = listed((table) => added[table].length, addedSettingCount);
  const sentences = [
    counts ? `Restored ${counts}.` : whyNothingNew(outcome),
    updatedCount > 0 && `Took changes to ${counted(updatedCount, 'record')}.`,
    cancelledCount > 0 &&
      `Cancelled with ${counted(cancelledCount, 'file')} left. What was restored stays; restore again for the rest.`,
  ];
  const good = isWhole(outcome) && cancelledCount === 0 && (counts !== '' || someWereHere);
  return { tone: good ? 'good' : 'warn', text: sentences.filter(Boolean).join(' ') };
}

export function testedHeadline(rehearsal: Rehearsal): Headline {
  const counts = listed((table) => rehearsal.counts[table]);
  const { behindCount } = rehearsal;
  const sentences = [
    counts ? `A restore would give ${counts}.` : 'This backup holds no subjects.',
    behindCount > 0 && `It lacks ${counted(behindCount, 'record')} of this computer, or has another version.`,
    'Nothing was changed.',
  ];
  return {
    tone: isWhole(rehearsal) && counts && behindCount === 0 ? 'good' : 'warn',
    text: sentences.filter(Boolean).join(' '),
  };
}

export function erasedLabel({ table, subject, visit, name }: ErasedRecord): string {
  if (table === 'subjects') return `Subject ${subject?.code}`;
  const own =
    table === 'visits' ? undefined : [table.slice(0, -1), name && `“${name}”`].filter(Boolean).join(' ');
  return [subject?.code, visit && `visit of ${dateAndTime(visit.startedAt)}`, own].filter(Boolean).join(', ');
}

import { database } from '../../../storage/database';
import type { Conflict } from '../../../storage/conflicts/conflicts';
import { dateAndTime } from '../../format/format';

// Any field of any record can be in conflict, so the words come from the record itself.

const MOST_LINES = 8;

const inWords = (name: string): string =>
  name.replace(/Id$/, '').replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`);

export function titleOf({ place, record, field, subject, visit }: Conflict): string {
  const { label, name, kind } = record as { label?: string; name?: string; kind?: string };
  const owners = [subject?.code, visit && `visit of ${dateAndTime(visit.startedAt)}`];
  const table = 'table' in place ? place.table : place.setting;
  const own = table === 'subjects' || table === 'visits' ? undefined : (label ?? name ?? kind ?? 'model');
  return `${[...owners, own].filter(Boolean).join(', ')}: ${inWords(field)}`;
}

function linesOf(value: unknown, path: string[] = []): string[] {
  if (ArrayBuffer.isView(value)) return [];
  if (typeof value === 'object' && value !== null) {
    const name = (key: string): string => (Array.isArray(value) ? `${Number(key) + 1}` : inWords(key));
    return Object.entries(value).flatMap(([key, inner]) => linesOf(inner, [...path, name(key)]));
  }
  if (value === undefined || value === null || value === '') return [];
  const text = typeof value === 'boolean' ? (value ? 'Yes' : 'No') : String(value);
  return [path.length > 0 ? `${path.join(' ')}: ${text}` : text];
}

async function readable(field: string, value: unknown): Promise<unknown> {
  if (field.endsWith('At') && typeof value === 'number') return dateAndTime(value);
  const stored = field.endsWith('ModelId') && (await (await database()).get('models', String(value)));
  return stored ? `${stored.model.description}, of ${dateAndTime(stored.createdAt)}` : value;
}

/** Each choice as text, without the parts that they all share. */
export async function choiceTexts({ field, choices }: Conflict): Promise<string[]> {
  const all = await Promise.all(choices.map(async ({ value }) => linesOf(await readable(field, value))));
  return all.map((lines) => {
    const own = lines.filter((line) => lines.length === 1 || !all.every((other) => other.includes(line)));
    const more = own.length > MOST_LINES ? [`and ${own.length - MOST_LINES} more`] : [];
    return (
      [...own.slice(0, MOST_LINES), ...more].join('\n') ||
      (lines.length > 0 ? '(nothing further)' : '(empty)')
    );
  });
}

import type { Trace } from '../../models/estimate';
import { fieldsOf, versionsOf, withVersions, type Editable } from '../merge/edits';
import { fingerprint } from '../merge/fingerprint';

// Models, comparisons and checks keep the measured force of the trials that they were scored on.

function partsOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value && !ArrayBuffer.isView(value) ? Object.entries(value) : [];
}

const isTrace = (value: unknown): value is Trace =>
  ArrayBuffer.isView((value as Trace | undefined)?.measuredN);

const printOf = ({ timesS, measuredN }: Trace): string => fingerprint([timesS, measuredN]);

function tracesIn(value: unknown): Trace[] {
  if (isTrace(value)) return [value];
  return partsOf(value).flatMap(([key, part]) => (key === 'edits' ? [] : tracesIn(part)));
}

function tracesOf(value: unknown, trialIds: Set<string>): Trace[] {
  const scored = value as { trialIds?: string[]; check?: { trialIds?: string[] } } | undefined;
  const named = scored?.check?.trialIds ?? scored?.trialIds;
  if (!Array.isArray(named)) return partsOf(value).flatMap(([, part]) => tracesOf(part, trialIds));
  if (!named.some((id) => trialIds.has(id))) return [];
  const traces = tracesIn(value);
  // Where it cannot be told which is whose, they all go.
  return traces.length === named.length ? traces.filter((_, index) => trialIds.has(named[index])) : traces;
}

/** The fingerprints of the record's traces: those of these trials, or else all. */
export function tracePrints(record: Editable, trialIds?: Set<string>): string[] {
  const traces = trialIds ? tracesOf(record, trialIds) : tracesIn(record);
  return traces.filter(({ timesS }) => timesS.length > 0).map(printOf);
}

/** An emptied trace keeps its place, so that the others still line up with their trials. */
function emptied(value: unknown, prints: Set<string>): unknown {
  const erased = isTrace(value) && prints.has(printOf(value));
  const before = partsOf(value);
  const after = before.map(([, part]) =>
    erased && ArrayBuffer.isView(part) ? (part as Float32Array).slice(0, 0) : emptied(part, prints),
  );
  if (after.every((part, index) => Object.is(part, before[index][1]))) return value;
  return Array.isArray(value) ? after : Object.fromEntries(before.map(([key], index) => [key, after[index]]));
}

/**
 * The very record, if it has none of these traces. The change keeps each field's history: every computer makes
 * it for itself, so it is never a conflict.
 */
export function withoutTraces<T extends Editable>(record: T, prints: Set<string>): T {
  if (prints.size === 0 || emptied(record, prints) === record) return record;
  return fieldsOf(record).reduce((cleaned, field) => {
    const before = versionsOf(record, field);
    const after = emptied(before, prints) as typeof before;
    return after === before ? cleaned : withVersions(cleaned, field, after);
  }, record);
}

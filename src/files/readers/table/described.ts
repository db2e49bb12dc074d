import { roleInWords } from '../../guess/evidence';
import { isPlainName } from '../../names/muscles';
import { isUnit, roleOfUnit, SECONDS_PER, standardUnit, unitInName } from '../../names/units';
import { namesTime } from '../../names/time';
import { wordsOf } from '../../names/words';
import { isSection, isWords, type Body } from './rows/body';
import { rateInCell } from './rows/stated-rate';
import type { Heading, TableRow } from './rows/types';

const NAMES_KEY =
  /^(labels?|columns?|fields|signals?|channels?|muscles|((col(umn)?|channel|signal|source|muscle|sensor|track) ?)?(names?|labels?|titles))$/;
const NAME_KEY = /^(name|label|title|muscle|description|descricao|descripcion|nome?|nombre|bezeichnung)$/;
const UNITS_KEY = /(^| |^channel)(units?|unidades?|unidad|unites?|unita|einheit(en)?)( of measure\w*)?$/;
const RATE_KEY = /^(sampl\w* ?)?(rate|freq(uency)?|fs)( k?hz)?$/;
const FOR_ALL_KEY = /^(measure\w* |data |signal |y |amplitude |physical )?\S+( of \S+)?$/;
const USED_KEY = /^(channels (used|recorded)|(used|active|recorded) channels|canais utilizados)$/;
const CHANNEL =
  /^\[?(?:ch(?:an(?:nel)?)?|canal[e]?|kanaa?l|col(?:umn)?|signal|track)[ _.#]*(\d+|(?<= )[a-z](?=:))\]?[\s_.]*/i;
const SECTION = /^\[([^\]]*)\]$/;
const SETTING = /^\[?([^:=\]\t]{1,40}?)\]?\s*(?::=|[:=]|\t)\s*(.*)$/;

/** A line of a header, without a comment sign or what a spreadsheet adds to it. */
interface Line {
  row: TableRow;
  text: string;
  /** As `wordsOf` gives it. Empty for a line that is no setting and no heading. */
  key: string;
  value: string;
}

/** What a header says of one channel. */
interface Described {
  name?: string;
  unit?: string;
  rateHz?: number;
}

/** One layout's account of the channels, in the order of their columns, and the rows that it stands in. */
interface Account {
  channels: Described[];
  rows: TableRow[];
}

function settingIn(text: string): Pick<Line, 'key' | 'value'> {
  const [, key = '', value = ''] = SETTING.exec(text) ?? SECTION.exec(text) ?? [];
  return { key: wordsOf(key), value: value.replace(/^[\s,;|]+/, '').replace(/^\[([^[\]]*)\]$/, '$1') };
}

/** Rewrites "Unit2 = N", "2: Grip (N)" and "All values in mV" in the layouts that are read below. */
function reworded(text: string): string {
  const [, number, entry = ''] = /^(\d{1,3})[.:)]\s+(\p{L}.{0,80})$/u.exec(text) ?? [];
  if (unitInName(entry)) return `Channel ${number}: ${entry}`;
  return text
    .replace(/^(name|label|units?)[ _]?(\d{1,3})\s*(?=[:=])/i, 'Channel $2 $1')
    .replace(/^(?:all )?(?:values|data|amplitudes?|signals) (?:are )?in (\S+?)\.?$/i, 'Unit: $1');
}

/** A row of JSON counts as a line for each of its keys. */
function linesIn(row: TableRow): Line[] {
  const whole = (row.whole ? row.cells.join('\t') : row.text).slice(0, 20_000);
  const pieces = isJson(row) ? whole.split(/[{}]\]?|[,;\t](?=\s?"*\w[^":,]{0,40}"+:)/) : [whole];
  return pieces.map((piece) => {
    const text = piece.replaceAll('"', '').replace(/^(?:[\s#%,;|\ufeff]|\/\/|- )+/, '');
    let end = text.length;
    while (end > 0 && /[\s,;|]/.test(text[end - 1])) end--;
    const line = reworded(text.slice(0, end));
    return { row, text: line, ...settingIn(line) };
  });
}

const isJson = ({ text }: TableRow): boolean => /^\W{0,5}\{\s*["']/.test(text);

/** The columns that `count` channels are in. Clocks and counters in front of them are often not described. */
function columnsFor(count: number, { kinds, leading }: Body, orFewer = false): number[] | undefined {
  if (count === kinds.length) return [...kinds.keys()];
  const filled = [...kinds.keys()].filter((column) => kinds[column] !== 'empty');
  const spare = filled.length - count;
  if (spare < 0 || (spare > leading && !orFewer)) return undefined;
  return filled.slice(Math.min(spare, leading)).slice(0, count);
}

/** The ways to cut a list into entries. Words with only spaces between them may be one name, or a sentence. */
function entriesIn(list: string, isUnits: boolean, { kinds }: Body): string[][] {
  const [byTab, bySign, bySpace] = [/ ?\t ?/, /\s*[,;|\t]\s*/, /\s+/].map((sign) =>
    list.split(sign).map((entry) => entry.replace(/^'(.*)'$/, '$1')),
  );
  const ways = isUnits || bySpace.length === kinds.length ? [byTab, bySign, bySpace] : [byTab, bySign];
  // One unit is for all channels, however many there are.
  return ways.filter(({ length }) => length > 1 || !isUnits);
}

/** Lists such as "Labels:= EMG Force", or a heading such as "[UNITS]" over an entry on each line. */
function lists(lines: Line[], body: Body): Account[] {
  return lines.flatMap(({ row, text, key, value }, at) => {
    const isUnits = UNITS_KEY.test(key);
    // A key with no sign after it starts a row of the table itself.
    if (!(isUnits || NAMES_KEY.test(key)) || CHANNEL.test(text) || !/^[^\t]*[:=]|^\[/.test(text)) return [];
    const end = value ? at + 1 : lines.findIndex((line, index) => index > at && line.key);
    const section = lines.slice(at + 1, end < 0 ? undefined : end);
    const below = section.map((line) => line.text);
    const entries = (value ? entriesIn(value, isUnits, body) : [below, below.slice(0, -1)]).find(
      (found) => columnsFor(found.length, body) && (isUnits ? found.some(isUnit) : found.every(isWords)),
    );
    // "Name: Smith" may be the subject's.
    if (!entries?.length || (key === 'name' && entries.length < 2)) return [];
    const channels = entries.map((entry) => ({ [isUnits ? 'unit' : 'name']: entry }));
    return [{ channels, rows: [row, ...section.slice(0, entries.length).map((line) => line.row)] }];
  });
}

/** Keys such as "name" and "unit" that come again for each channel, with no number. */
function repeated(lines: Line[], body: Body): Account[] {
  return Object.entries({ name: NAME_KEY, unit: UNITS_KEY }).flatMap(([field, pattern]) => {
    const last = lines.findLast(({ key }) => pattern.test(key));
    const found = lines.filter(({ key, text }) => key === last?.key && !CHANNEL.test(text));
    if (found.length < 2 || !columnsFor(found.length, body)) return [];
    return { channels: found.map(({ value }) => ({ [field]: value })), rows: found.map(({ row }) => row) };
  });
}

/** Reads "unit = mV", or "'VL', 600 values, engineering units: mV", or "Biceps (mV)". */
function describe(text: string, mayBeName: boolean): Described {
  const parts = text.split(/\s*[,;\t]\s*/).filter(Boolean);
  const settings = parts.map(settingIn);
  const quotedName = /'(.{1,80}?)'(?!\w)/.exec(text)?.[1];
  const first =
    mayBeName && parts[0] && !settings[0].key && !/^[-+.\d]/.test(parts[0]) ? parts[0] : undefined;
  const unit =
    settings.find(({ key }) => UNITS_KEY.test(key))?.value ??
    (mayBeName ? parts.find((part) => isUnit(part.replace(/^raw /i, '')))?.replace(/^raw /i, '') : undefined);
  const name = settings.find(({ key }) => NAME_KEY.test(key))?.value ?? (mayBeName ? quotedName : undefined);
  return { name: name ?? (first && !isUnit(first) ? first : undefined), unit };
}

/** A line or a block for each channel: "Channel 1: …", "Ch1 unit = …", or "[Channel 1]" over its settings. */
function numbered(lines: Line[], body: Body, headings: Heading[]): Account[] {
  const channels = new Map<string, Described>();
  const rows: TableRow[] = [];
  let block: Described | undefined;
  for (const { row, text, key, value } of lines) {
    const match = CHANNEL.exec(text);
    const rest = text.slice(match?.[0].length);
    const isOwn =
      match &&
      (rest === '' || /^[:=-]|^[^\t,;]+[:=]/.test(rest)) &&
      row.cells.filter((cell) => CHANNEL.test(cell)).length < 2;
    if (!isOwn && (!key || (!value && SECTION.test(text)))) block = undefined;
    const channel = isOwn ? (channels.get(match[1]) ?? {}) : block;
    if (!channel) continue;
    if (isOwn) {
      channels.set(match[1], channel);
      block = /^:?$/.test(rest) ? channel : undefined;
    }
    const { name, unit } = describe(
      isOwn ? rest.replace(/^[:=-]\s*/, '') : text,
      Boolean(isOwn) && /^[:=-]/.test(rest),
    );
    if (name) channel.name ??= name;
    if (unit) channel.unit ??= unit;
    if (isOwn || name || unit) rows.push(row);
  }
  // All of an amplifier's channels may be described, and only some saved.
  const used =
    lines.find(({ key }) => USED_KEY.test(key))?.value.match(/\d+/g) ??
    headings.flatMap(({ name }) => CHANNEL.exec(name)?.[1] ?? []);
  const chosen = used.length > 0 && used.every((id) => channels.has(id)) ? used : [...channels.keys()];
  const described = chosen.map((id) => channels.get(id) ?? {});
  const says = described.some(({ name, unit }) => name ?? unit);
  // Where some columns are not described, the numbers 2 and 3 may or may not be those of columns.
  const mayBeFirst =
    chosen.every((id, index) => +id === index + 1) || chosen.some((id) => !(+id <= body.kinds.length));
  return says ? [{ channels: columnsFor(described.length, body, mayBeFirst) ? described : [], rows }] : [];
}

/** A small table with a row for each channel, under headings such as "Name" and "Unit". */
function tabled(rows: TableRow[]): Account[] {
  const columnOf = ({ cells }: TableRow, key: RegExp): number =>
    cells
      .slice(0, 20)
      .findIndex((cell) => isWords(cell) && key.test(wordsOf(cell).replace(/^(channel|signal) /, '')));
  const at = rows.findIndex((row) => columnOf(row, NAME_KEY) >= 0 && columnOf(row, UNITS_KEY) >= 0);
  if (at < 0) return [];
  const [name, unit, rate] = [NAME_KEY, UNITS_KEY, RATE_KEY].map((key) => columnOf(rows[at], key));
  const below = rows.slice(at + 1);
  const end = below.findIndex(({ cells }) => !isWords(cells[name] ?? '') || !isUnit(cells[unit] ?? '?'));
  const entries = end < 0 ? below : below.slice(0, end);
  const channels = entries.map(({ cells }) => ({
    name: cells[name].trim(),
    unit: cells[unit],
    rateHz: rateInCell(cells[rate]?.trim() ?? '', rows[at].cells[rate]),
  }));
  // Where names come again, these are rows of samples.
  const areChannels = entries.length > 0 && new Set(channels.map(({ name }) => name)).size === entries.length;
  return areChannels ? [{ channels, rows: [rows[at], ...entries] }] : [];
}

/** How many rows are surely header, though they may hold numbers: up to "[DATA]", or to the end of a table of channels. */
export function sureHeaderLength(rows: TableRow[]): number {
  const section = rows.findIndex(
    (row) => isSection(row) && /^\W*(data|dados|daten|datos)\W*$/i.test(row.text),
  );
  const last = tabled(rows)[0]?.rows.at(-1);
  return (
    1 +
    Math.max(
      section,
      rows.slice(0, -1).findIndex((row) => row === last),
    )
  );
}

/** Of two that differ, the first is believed. */
function accountsIn(rows: TableRow[], body: Body, headings: Heading[]): Account[] {
  const lines = rows.flatMap(linesIn);
  return [
    ...tabled(rows),
    ...numbered(lines, body, headings),
    ...repeated(lines, body),
    ...lists(lines, body).reverse(),
  ];
}

/** The rows that describe channels in one of these layouts, which are therefore no row of names or units. */
export function describingRows(rows: TableRow[], body: Body): Set<number> {
  const described = accountsIn(rows, body, []).flatMap((account) => account.rows);
  return new Set([...described, ...rows.filter(isJson)].map(({ number }) => number));
}

/** A line such as "Measure unit: mV" holds for every signal, and "Time unit: ms" or "Force unit: kg" for that kind. */
function sharedUnit(name: string, isClock: boolean, lines: Line[]): string {
  const role = roleInWords(name);
  const stated = lines
    .filter(({ key }) => UNITS_KEY.test(key))
    .map(({ key, value }) => ({ key, value, unit: standardUnit(value) }));
  const fitting = stated.filter(
    ({ value, unit }) => value && isUnit(value) && unit in SECONDS_PER === isClock,
  );
  // "Weight unit: kg" may be the subject's.
  const isFor = (key: string): boolean => roleInWords(key.replace(/weight|gewicht|peso/, '')) === role;
  const own = fitting.filter(({ key }) => (isClock ? namesTime(key, '') : role && isFor(key)));
  // Any sensor may give volts, but no EMG is in newtons.
  const suits = (unit: string): boolean =>
    !role || unit === 'counts' || [role, 'emg'].includes(roleOfUnit(unit) ?? '');
  const general = fitting.filter(
    ({ key, unit }) => !isClock && role !== 'other' && FOR_ALL_KEY.test(key) && suits(unit),
  );
  const units = new Set((own.length > 0 ? own : general).map(({ unit }) => unit));
  return units.size === 1 ? [...units][0] : '';
}

/** Adds to a table's own headings what the lines above it say of its channels. */
export function withDescriptions(headings: Heading[], rows: TableRow[], body: Body): Heading[] {
  const described = headings.map((heading) => ({ ...heading }));
  const accounts = accountsIn(rows, body, headings);
  for (const { channels } of accounts) {
    columnsFor(channels.length, body, true)?.forEach((column, index) => {
      const [heading, { name, unit, rateHz }] = [described[column], channels[index]];
      if (name && isPlainName(heading.name) && !namesTime(heading.name)) heading.name = name;
      heading.unit ||= standardUnit(unit ?? '');
      heading.rateHz ??= rateHz;
    });
  }
  const spoken = new Set(accounts.flatMap((account) => account.rows));
  const rest = rows.filter((row) => !spoken.has(row)).flatMap(linesIn);
  return described.map((heading, column) => {
    const { name } = heading;
    const isClock = namesTime(name);
    const shared = isClock || column >= body.leading ? sharedUnit(name, isClock, rest) : '';
    return { ...heading, unit: heading.unit || unitInName(name) || shared };
  });
}

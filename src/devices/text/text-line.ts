import { NEWTON_METRES_PER, NEWTONS_PER } from '../force-scale';

/** One number of a line, with what was printed around it. */
export interface PrintedValue {
  /** Empty where there is none, as is `unit`. */
  label: string;
  /** NaN where the device printed no number. */
  value: number;
  unit: string;
  /** The digits after its point. */
  decimals: string;
}

/** A number, or what Arduino prints for one that it cannot write, and whatever is joined to it. */
const VALUE = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|-?(?:nan|inf|ovf)$)(.*)$/i;
const FORCE_UNITS: [spelling: RegExp, newtons: number][] = [
  [/^(n|newtons?)$/i, NEWTONS_PER.N],
  [/^kn$/i, NEWTONS_PER.kN],
  [/^mN$/, NEWTONS_PER.N / 1000],
  [/^(kg[fs]?|kilograms?)$/i, NEWTONS_PER.kg],
  [/^(gf?|grams?)$/i, NEWTONS_PER.g],
  [/^(lb[fs]?|pounds?)$/i, NEWTONS_PER.lb],
  [/^ozf?$/i, NEWTONS_PER.lb / 16],
];
/** Matched without the sign between their two parts, as in `N·m` or `ft-lbs`. */
const TORQUE_UNITS: [spelling: RegExp, newtonMetres: number][] = [
  [/^nm$/i, 1],
  [/^ncm$/i, NEWTON_METRES_PER['N·cm']],
  [/^nmm$/i, 1e-3],
  [/^kgf?m$/i, NEWTON_METRES_PER['kg·m']],
  [/^(ftlb[fs]?|lb[fs]?ft)$/i, NEWTON_METRES_PER['ft·lb']],
  [/^(inlb[fs]?|lb[fs]?in)$/i, NEWTON_METRES_PER['in·lb']],
];
const VOLTS = /^([muµμ]?v|volts?)$/i;
const OTHER_UNITS = /^([muµ]?s|°?[cf]|°|deg|%|hz|counts?)$/i;

/** `12,5 kg` may be one number or two. */
const DECIMAL_COMMA = /(?:^|[^\d.,])\d+,\d+ *([a-z]+)/i;

/** As in `Load_cell 2 output val: 50`, where the first number only says which. */
const NUMBERED_LABEL = /(?<=(?:^|[\s,;|])[\p{L}_#]{2,} )\d\d?(?=(?: [\p{L}_()]+)+: )/gu;
/** Keeps such a number from being read as a value. */
const NO_VALUE = '\u2060';

const NAME = /^\p{L}[\p{L}\d _()[\]/%°-]*$/u;
/** Words with which a board announces itself. Such a line can have as many words as there are columns. */
const GREETING = /\b(ready|start|set ?up|init|boot|begin|done|ok\b|hello|connect|calibrat|wait|0x)/i;

export const newtonsPer = (unit: string): number | undefined =>
  FORCE_UNITS.find(([spelling]) => spelling.test(unit))?.[1];
export const newtonMetresPer = (unit: string): number | undefined =>
  TORQUE_UNITS.find(([spelling]) => spelling.test(unit.replace(/[·⋅*. -]/g, '')))?.[1];
/** Newtons or newton-metres. */
export const loadPer = (unit: string): number | undefined => newtonsPer(unit) ?? newtonMetresPer(unit);
export const isLoad = (unit: string): boolean => loadPer(unit) !== undefined;
export const isVolts = (unit: string): boolean => VOLTS.test(unit);
const isUnit = (word: string): boolean => isLoad(word) || isVolts(word) || OTHER_UNITS.test(word);

/** A number with a unit, as in `Load 12 kg temp: 21`, is a value wherever it stands. */
function markUnlessMeasured(number: string, at: number, line: string): string {
  return isUnit(line.slice(at).split(' ')[1]) ? number : NO_VALUE + number;
}

/** The numbers of a line such as `512,498` or `Reading: 12.3 lbs`. Undefined where it is no such line. */
export function parseLine(line: string): PrintedValue[] | undefined {
  if (isLoad(DECIMAL_COMMA.exec(line)?.[1] ?? '')) return undefined;
  const printed: PrintedValue[] = [];
  let words: string[] = [];
  const spaced = line.replace(/\s*[:=]\s*/g, ': ');
  const marked = spaced.includes(':') ? spaced.replace(NUMBERED_LABEL, markUnlessMeasured) : spaced;
  for (const token of marked.match(/[^\s,;|]+/g) ?? []) {
    const [, number, unit] = VALUE.exec(token) ?? [];
    const last = printed.at(-1);
    if (number && (!unit || isUnit(unit))) {
      const [label, decimals] = [words.join(' '), /\.(\d*)/.exec(number)?.[1] ?? ''];
      if (label && !/^\p{L}|:$/u.test(label)) return undefined;
      printed.push({ label: label.replace(/^>|:$/g, ''), value: Number(number), unit, decimals });
      words = [];
    } else if (last && !last.unit && words.length === 0 && isUnit(token)) last.unit = token;
    else words.push(token.replace(NO_VALUE, ''));
  }
  return printed.length > 0 && words.length === 0 ? printed : undefined;
}

/** Lines of one stream agree in this, and a message among them does not. */
export function formOf(line: PrintedValue[]): string {
  return line.map(({ label, unit }) => label + (unit && '*')).join();
}

/** The names in a line that could be a header. */
export function headerNames(line: string): string[] | undefined {
  const cells = line.split(/[,;\t]/).map((cell) => cell.trim());
  const names = cells.length > 1 ? cells.filter(Boolean) : line.split(/\s+/);
  return names.every((name) => NAME.test(name)) && !GREETING.test(line) ? names : undefined;
}

/** The last line, if the bytes end in plain text. At a wrong baud rate they do not. */
export function lastText(bytes: Uint8Array): string | undefined {
  const plain = /[\t\r\n -~°µ]*$/.exec(new TextDecoder().decode(bytes.subarray(-128)))?.[0] ?? '';
  if (plain.length < 32 && !/\S\r\n|\S{4}\n/.test(plain)) return undefined;
  const ended = plain.slice(0, plain.lastIndexOf('\n') + 1).trim();
  return (ended || plain)
    .split(/[\r\n]+/)
    .at(-1)
    ?.slice(-60);
}

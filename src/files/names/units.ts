import { FORCE_WORDS, wordsOf } from './words';

const STANDARD_GRAVITY = 9.80665;
const POUND_N = 4.4482216152605;

type Scales = Partial<Record<string, number>>;
const scales = (entries: Record<string, number>): Scales => Object.assign(Object.create(null), entries);

export const NEWTONS_PER = scales({
  N: 1,
  mN: 1e-3,
  daN: 10,
  kN: 1000,
  kg: STANDARD_GRAVITY,
  g: STANDARD_GRAVITY / 1000,
  lbf: POUND_N,
});
export const NEWTON_METRES_PER = scales({
  Nm: 1,
  Ncm: 0.01,
  Nmm: 1e-3,
  'kg-m': STANDARD_GRAVITY,
  'kg-cm': STANDARD_GRAVITY / 100,
  'ft-lb': 0.3048 * POUND_N,
  'in-lb': 0.0254 * POUND_N,
});
export const DEGREES_PER = scales({ deg: 1, rad: 180 / Math.PI });
/** An angle with no unit is taken as degrees. Undefined for a unit such as a goniometer's volts. */
export const degreesPer = (unit: string): number | undefined => DEGREES_PER[unit || 'deg'];
export const VOLTS_PER = scales({ V: 1, mV: 1e-3, µV: 1e-6 });
export const SECONDS_PER = scales({ s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, min: 60, hr: 3600 });

/** The kind of signal that a unit usually belongs to. A torque counts as a force. */
export function roleOfUnit(unit: string): 'emg' | 'force' | 'angle' | undefined {
  if (NEWTONS_PER[unit] || NEWTON_METRES_PER[unit]) return 'force';
  return DEGREES_PER[unit] ? 'angle' : VOLTS_PER[unit] ? 'emg' : undefined;
}

/** A force times a length, in either order. */
function product(force: string, length: string): string {
  const times = '[ ._·⋅*×-]{0,3}';
  return `(?:${force})${times}(?:${length})|(?:${length})[ ._·⋅*×-]{1,3}(?:${force})`;
}
const [NEWTON, KILOGRAM, POUND] = ['n|nt|newtons?|н', 'kgs?|kgf|kp|kilograms?|кг', 'lbf|lbs?|pounds?'];

const SPELLINGS: [string, RegExp][] = Object.entries({
  V: 'v|volts?|в',
  mV: 'mv|millivolts?|mvolts?|мв',
  µV: '(?:[uμ?\ufffd]|â?μ|micro)v(?:olts?)?|мкв',
  N: NEWTON,
  mN: 'mn',
  daN: 'dan',
  kN: 'kn',
  kg: KILOGRAM,
  g: 'g|gf|grams?',
  lbf: POUND,
  Nm: `(?:${NEWTON})[ ._·⋅*×-]{0,3}(?:m|м|met(?:er|re)s?)`,
  Ncm: product(NEWTON, 'cm'),
  Nmm: product(NEWTON, 'mm|millimet(?:er|re)s?'),
  'kg-m': product(KILOGRAM, 'm'),
  'kg-cm': product(KILOGRAM, 'cm'),
  'ft-lb': `${product(POUND, 'ft|foot|feet')}|(?:ft|foot)(?:${POUND})`,
  'in-lb': `${product(POUND, 'in|inch')}|in(?:${POUND})`,
  deg: 'deg|degs|degrees?|°|grad',
  rad: 'rad|radians?',
  s: 's|secs?|seconds?|sek|seg|с',
  ms: 'ms|msecs?|millis|millisec(?:ond)?s?|мс',
  µs: '[uμ]s|[uμ]secs?|micros|microsec(?:ond)?s?',
  ns: 'ns|nanos|nanosec(?:ond)?s?',
  min: 'mins?|minutes?',
  hr: 'h|hrs|hours?',
  counts: 'counts?|adc|lsb|bits?',
  '': '\\*|-|n/a|none|no[ _]units?|unitless|a\\.?u\\.?',
}).map(([unit, pattern]) => [unit, new RegExp(`^(?:${pattern})$`, 'u')]);

const OTHER_UNITS =
  /^(?:%.*|[cmk]?m|k?hz|[kh]?pa|mmhg|cmh2o|bpm|°[cf]|w|(?:1|cmh2o|[^\s\d]{1,5})\/[^\s\d]{1,6}[23]?|h+:m+.*)$/i;

const unbracketed = (text: string): string => text.trim().replace(/^[([]\s*(.*?)\s*[)\]]$/, '$1');

function knownUnit(text: string): string | undefined {
  const plain = unbracketed(text)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^([mukμ]) (?=[vn]$)/, '$1');
  return SPELLINGS.find(([, spelling]) => spelling.test(plain))?.[0];
}

/** One spelling for each unit that Sinew converts. Any other stays as written. */
export function standardUnit(text: string): string {
  return knownUnit(text) ?? unbracketed(text);
}

export function isUnit(text: string): boolean {
  return text.length < 24 && (knownUnit(text) !== undefined || OTHER_UNITS.test(unbracketed(text)));
}

const DIVIDEND = /^(?:[kc]?n|n[cm]?m|kgf?|lbf?|deg|rad|[cm]?m)$/i;
const DIVISOR = /^(?:kg|lbs?|bw|m?s|s2|sec|min|deg|rad)$/i;

/** A unit of several words at the end of a name, whose last word alone would be another unit. */
function compoundUnit(name: string): string | undefined {
  const tail = name.replace(/[ _-]per[ _-]/i, '/');
  const [words, signs] = [tail.split(/[\s_/,.:·*-]+/), tail.match(/[\s_/,.:·*-]+/g) ?? []];
  if (words.length < 2) return undefined;
  const [before, last] = words.slice(-2);
  const divided = signs[signs.length - 1].includes('/');
  const torque = knownUnit(`${before} ${last}`) ?? '';
  // "Force in lbs" and "force_M_kg" are no torques.
  const isLabel =
    /^(in|m)$/i.test(before) && !/torque|moment/i.test(name) && !/[·*-]/.test(signs.at(-1) ?? '');
  if (!divided && NEWTON_METRES_PER[torque] && !isLabel) return torque;
  const dividend =
    compoundUnit(tail.slice(0, -last.length).replace(/[\W_]+$/, '')) ?? knownUnit(before) ?? before;
  if (divided && isUnit(dividend) && (isUnit(last) || DIVISOR.test(last))) return `${dividend}/${last}`;
  if ((DIVIDEND.test(before) || NEWTON_METRES_PER[dividend]) && DIVISOR.test(last) && !isLabel) {
    return `${dividend}/${last}`;
  }
  // "Force/kg" may be in kilograms or for each of them, which only the user knows.
  return divided && /^(kg|lbs?)$/i.test(last) ? `1/${last}` : undefined;
}

/** The unit in a name such as "Force (kg)", "EMG [mV] left", "time/ms" or "force_N". */
export function unitInName(text: string): string {
  const name = text
    .normalize('NFKC')
    .replace(/(?<=[a-z]{2})(?:[A-Z][a-z]{0,2}){1,2}$/, (tail) => tail.replace(/[A-Z]/g, ' $&'))
    .replace(/(milli|micro) /i, '$1');
  const bracketed = name.match(/[([][^()[\]]{1,24}[)\]]/g)?.findLast(isUnit);
  if (bracketed) return standardUnit(bracketed);
  const compound = compoundUnit(name.trim().slice(-40));
  if (compound) return compound;
  const last = /(?:^|[\s_/,.:-])([^\s_/,.:-]{1,14})$/.exec(
    name
      .trim()
      .slice(-40)
      .replace(/\b([mukμ]) (?=[vn]$)/i, '$1'),
  );
  const unit = knownUnit(last?.[1] ?? '') ?? '';
  // On their own, these are more often a label than a unit.
  if (['N', 'mN', 'g'].includes(unit)) return FORCE_WORDS.test(wordsOf(name)) ? unit : '';
  if (unit === 'deg' || unit === 'rad') return /emg|carpi/i.test(name) ? '' : unit;
  if (unit === 'hr') return /^(time|hours|hrs)/i.test(name) ? unit : '';
  if (unit === 'min') return /^(time\W?_?)?min/i.test(name) ? unit : '';
  return unit;
}

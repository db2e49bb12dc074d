import { roleInWords } from '../../guess/evidence';
import { SECONDS_PER, standardUnit, unitInName } from '../../names/units';
import { anyWord, quoted, wordsOf } from '../../names/words';
import { oncePer } from '../../sampling/rate';
import type { ReadContext } from '../../types';
import { rateInCell, usableRate } from '../table/rows/stated-rate';
import { lengthOf, textField, type FoundArray } from './arrays';
import { textsOf, type StructFields, type Value } from './values';

const SAMPLE_RATE = anyWord(
  's?fs(emg|force|hz)? emgfs sfreq srate sr f_?samp\\S* (samp\\S*|acq\\S*|scan)_?(rate|freq\\S*) samples_per_sec\\S*',
);
const INTERVAL = anyWord(
  'ts dt isi t_?samp\\S* delta_?[tx] time_?step x?_?increment samp\\S*_?(interval|period|time) ^interval',
);
/** These may be any frequency, so they count only with no word beside them but one for the signal. */
const FREQUENCY = anyWord('freq(uency)? rate k?hz');
const NEUTRAL = anyWord('freq(uency)? rate k?hz analog data signal rec(ording)? daq adc? device raw');
const UNRELATED = anyWord(
  'cut\\S* notch low\\S* high\\S* [lhb]pf? band\\S* line mains filt\\S* frames? video cam\\S* mocap markers? ticks? stim\\S* pulses? train',
);
/** The longest array in a struct that holds settings alone. */
const LONGEST_SETTING = 31;

interface StatedRate {
  name: string;
  /** One for all channels, or one for each. */
  ratesHz: number[];
  /** Its name does not say that it is the rate of sampling. */
  vague: boolean;
}

function numbersIn(value: Value): number[] {
  if (value.kind === 'text') return textsOf(value).map((text) => rateInCell(text, '') ?? NaN);
  if (value.kind === 'cells') return value.items.map((item) => numbersIn(item)[0] ?? NaN);
  if (value.kind !== 'numbers' || Math.min(value.rows, value.columns) !== 1 || lengthOf(value) > 1024)
    return [];
  return Array.from({ length: lengthOf(value) }, (_, index) => value.at(index));
}

function rateIn(name: string, value: Value, fields: StructFields): StatedRate | undefined {
  const words = wordsOf(name);
  const isPlain = words
    .split(' ')
    .every((word) => NEUTRAL.test(word) || (roleInWords(word) ?? 'other') !== 'other');
  const [isRate, [statedUnit]] = [SAMPLE_RATE.test(words), textField(fields, /^isi_units$/)];
  const isInterval = !isRate && INTERVAL.test(words);
  if (UNRELATED.test(words) || !(isRate || isInterval || (FREQUENCY.test(words) && isPlain)))
    return undefined;
  // A bare "interval" may also be that between stimuli.
  const vague = isInterval ? /^(interval|isi)$/.test(words) && !statedUnit : !isRate;
  const unit = standardUnit(statedUnit ?? '') || unitInName(name);
  const ratesHz = numbersIn(value).map((number) =>
    isInterval ? 1 / (number * (SECONDS_PER[unit] ?? 1)) : number * (/khz/i.test(name) ? 1000 : 1),
  );
  return ratesHz.some(usableRate) ? { name, ratesHz, vague } : undefined;
}

/** The rates in a struct, and in those inside it that hold no samples, such as a header. */
function ratesIn(fields: StructFields): StatedRate[] {
  return [...fields].flatMap(([name, value]) => {
    if (value.kind !== 'structs') return rateIn(name, value, fields) ?? [];
    if (value.items.length !== 1 || UNRELATED.test(wordsOf(name))) return [];
    const isHeader = /^(info|hdr|header|meta|param|setting|config)/i.test(name);
    const holdsSamples = (field: Value): boolean =>
      field.kind === 'structs' || (field.kind === 'numbers' && lengthOf(field) > LONGEST_SETTING);
    if (!isHeader && [...value.items[0].values()].some(holdsSamples)) return [];
    return ratesIn(value.items[0]).filter(({ vague }) => isHeader || !vague);
  });
}

/** Finds the nearest stated rate for each column of an array. One such as fs_force holds for that kind alone. */
export function rateFinder(context: ReadContext): (array: FoundArray) => (number | undefined)[] {
  const statedIn = oncePer(ratesIn);
  return oncePer(({ path, scopes, matrix }: FoundArray) => {
    const [role, count] = [roleInWords(path.join(' ')), Math.min(matrix.rows, matrix.columns)];
    for (const fields of scopes) {
      const stated = statedIn(fields).filter(({ ratesHz }) => [1, count].includes(ratesHz.length));
      const own = stated.filter(({ name }) => role && roleInWords(name) === role);
      const general = stated.filter(({ name }) => !roleInWords(name));
      const sure = general.filter(({ vague }) => !vague);
      const fitting = [own, sure, general, role ? [] : stated].find(({ length }) => length > 0);
      if (!fitting) continue;
      if (new Set(fitting.map(({ ratesHz }) => ratesHz.map((hz) => hz.toPrecision(4)).join())).size > 1)
        return [];
      const [{ name, ratesHz, vague }] = fitting;
      if (vague && fields === scopes.at(-1))
        context.warn(`${quoted(name)} was taken as the sample rate; check that it is.`);
      return Array.from({ length: count }, (_, column) => usableRate(ratesHz[column] ?? ratesHz[0]));
    }
    return [];
  });
}

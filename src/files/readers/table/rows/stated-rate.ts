import { SECONDS_PER, standardUnit } from '../../../names/units';
import { numberParser } from './numbers';
import type { TableRow } from './types';

const NUMBER = String.raw`(\d{1,2}(?:[ ,.'’]\d{3})(?:[.,]\d+)?(?![\de])|\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)`;
const SAMPLING = String.raw`sampl\w*[ _.-]*(?:rate|freq\w*)|\bs?fs\b|\bsrate|abtast\w+|chantillonnage|muestreo|amostragem|campionamento`;
const TIME_UNIT = String.raw`([mµu]?s(?:ec(?:ond)?s?)?|millisec\w*)\b(?![/^-])`;
const PER_SECOND = String.raw`(?:hz|hertz|s(?:a|amp|amples?)? ?(?:/|per )s|sps)`;
const KILO = String.raw`k(?:ilo)? ?${PER_SECOND}`;
/** Words for other rates and frequencies. */
export const UNRELATED_RATE =
  /filter|cut.?off|notch|mains|power|line freq|pass\b|band|\b[hl]pf?\b|alias|baud|heart|video|camera|stim|bit ?rate/i;

/** A channel's number between the key and the rate is not the rate, and neither is the start of a range. */
const rateAfter = (key: string): RegExp =>
  new RegExp(
    String.raw`(?:${key})((?:[^\d\n]{0,14}(?:ch|channel|emg) ?\d\d?\b(?=\D+\d))?[^\d\n]{0,20})${NUMBER}(?![\d.,]*\s*(?:-|–|to)\s*\d)\s*(?:(${KILO}|k\b)|${TIME_UNIT})?`,
    'i',
  );
const INTERVAL = new RegExp(
  String.raw`(?:interval|sampl\w* period|\bdt\b|delta.?t)([^\d\n]{0,10})${NUMBER}\s*(?:${TIME_UNIT})?`,
  'i',
);
const PER_SAMPLE = new RegExp(String.raw`^${NUMBER}\s*([mµu]?s(?:ec(?:ond)?s?)?|millisec\w*)/sample`, 'i');
const BARE_RATE = new RegExp(
  String.raw`(sampled\sat\s|^\W*)${NUMBER}\s*(?:(${KILO})|${PER_SECOND})\w*\W*$`,
  'i',
);
/** "Extrapolated from 50 to 1000 samples per second" gives the rate of the rows, whatever else is stated. */
const RESAMPLED = new RegExp(
  String.raw`(?:(?:extra|inter)polated|(?:re|up|down)-?sampled)(\s(?:from [^a-z]+(?:k?hz )?)?(?:to|at)\s)${NUMBER}\s*(?:(${KILO})|${PER_SECOND})`,
  'i',
);
const SAMPLES_PER_SECOND = new RegExp(String.raw`()(?<![\d.])${NUMBER}\s*samples ?(?:/|per )s`, 'i');
/** The only frequency in a line such as "Channel 1: Biceps, mV, 2000 Hz". */
const CHANNEL_RATE = new RegExp(
  String.raw`^\W*ch[a-z]* ?\d+ ?[:=]((?:(?!hz|\d ?(?:-|to)).)*?[\s,;(])${NUMBER}\s*(?:(${KILO})|${PER_SECOND})\W*$`,
  'i',
);
/** A number that the table's own separator has cut in two, as a comma does with "2,048 Hz". */
const CUT_NUMBER = new RegExp(
  String.raw`(?<![\d.,]|\d\t|(?:ch|channel|emg)\s?)(\d\d?)\t(?=\d{1,3}(?:\.\d+)?\s*k?${PER_SECOND})|(?<=[:=]\s?)(\d\d?)\t(?=\d{3}\s*$)`,
  'i',
);

export const numberIn = numberParser('either');

/**
 * A rate, whose digits may be grouped. No recording runs at 2.048 Hz, so that is 2048. One does run at
 * 50.000 Hz, so there `slowMark` is a decimal mark.
 */
function hertz(text: string, slowMark?: string): number {
  const [, thousands, mark, rest, fraction = ''] = /^([1-9]\d?)([ ,.'’])(\d{3})([.,]\d+)?$/.exec(text) ?? [];
  if (!thousands) return numberIn(text);
  const isUsual = mark !== slowMark && /00$|^(025|050|384|768)$/.test(rest);
  const grouped = thousands.length === 1 || fraction || !'.,'.includes(mark) || isUsual;
  return numberIn(grouped ? thousands + rest + fraction : text);
}

function fromRate(pattern: RegExp, slowMark?: string): (line: string) => number | undefined {
  return (line) => {
    const match = pattern.exec(line);
    if (!match) return undefined;
    const [, between, number, kilo, timeUnit] = match;
    const key =
      line
        .slice(0, match.index)
        .split(/[\d;,]/)
        .at(-1) + between;
    if (UNRELATED_RATE.test(key)) return undefined;
    // Some programs call the time between samples their rate.
    if (timeUnit) return 1 / (numberIn(number) * (SECONDS_PER[standardUnit(timeUnit)] ?? NaN));
    return kilo || new RegExp(KILO, 'i').test(between) ? 1000 * numberIn(number) : hertz(number, slowMark);
  };
}

function fromInterval(line: string): number | undefined {
  const [, between = '', number, after] = INTERVAL.exec(line) ?? [];
  const [, each, eachUnit] = PER_SAMPLE.exec(line) ?? [];
  const unit = eachUnit ?? after ?? new RegExp(String.raw`[([_]${TIME_UNIT}`, 'i').exec(between)?.[1];
  const seconds = SECONDS_PER[standardUnit(unit ?? '')];
  return seconds && 1 / (numberIn(each ?? number) * seconds);
}

/** The rate in a cell such as "2 kHz" or, after a key that names the row, "2000". */
export function rateInCell(cell: string, key?: string): number | undefined {
  const unit = new RegExp(KILO, 'i').test(key ?? '') ? 'kHz' : 'Hz';
  const text = key !== undefined && /\d$/.test(cell) ? `${cell} ${unit}` : cell;
  return cell.startsWith('-') ? undefined : usableRate(fromRate(BARE_RATE, '.')(text));
}

export const lineOf = ({ cells }: TableRow): string => cells.join(' ').trim().slice(0, 50_000);

/** The cell under `key`, where one row has the keys and the next their values. */
export function cellUnder(rows: TableRow[], key: RegExp): string | undefined {
  for (const [index, { cells }] of rows.entries()) {
    const column = cells.findIndex((cell) => key.test(cell.trim()));
    const isHeading = column === 0 && /^\[.*\]$/.test(cells[0]);
    if ((column > 0 || isHeading) && rows[index + 1]) return rows[index + 1].cells[column]?.trim();
  }
  return undefined;
}

export const usableRate = (rateHz: number | undefined): number | undefined =>
  rateHz !== undefined && rateHz >= 1e-3 && rateHz <= 1e7 ? rateHz : undefined;

/** The one sample rate that the rows above a table state. Where they state several, none is chosen. */
export function statedRate(rows: TableRow[], slowMark?: string): number | undefined {
  const lines = rows.map(({ cells }) =>
    cells
      .join('\t')
      .trim()
      .slice(0, 500)
      .replace(CUT_NUMBER, '$1$2,')
      .replace(/(?<!\d)\t+|\t+(?!\d)/g, ' '),
  );
  const related = lines.filter((line) => !UNRELATED_RATE.test(line));
  const keyAbove = new RegExp(String.raw`^\[?(?:frequency|${SAMPLING})\W*(?:hz\W*)?$`, 'i');
  const readings = [
    lines.map(fromRate(RESAMPLED, slowMark)),
    lines.map(fromRate(rateAfter(SAMPLING), slowMark)),
    [rateInCell(cellUnder(rows, keyAbove) ?? '', '')],
    related.map(fromInterval),
    related.map(fromRate(rateAfter(String.raw`^\W*(?:analog |data |emg )?(?:frequency|rate)`), slowMark)),
    related.map(fromRate(BARE_RATE, slowMark)),
    lines.map(fromRate(SAMPLES_PER_SECOND, slowMark)),
    related.map(fromRate(CHANNEL_RATE, slowMark)),
  ];
  const rates = readings.map((found) => new Set(found.filter(usableRate))).find(({ size }) => size > 0);
  return rates?.size === 1 ? [...rates][0] : undefined;
}

const YEAR_FIRST = /(?<!\d)(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /(?<![\d.])(\d\d?)([-/.])(\d\d?)\2(\d{4})(?!\d)/;
const TIME = /(\d\d?):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))? ?([ap]m\b)?(z\b)?/i;
/** Dates of something else than the recording. */
const UNRELATED = /birth|\bdob\b|born|geb|naiss|nacim|export|print|modif|calibrat|version|injur|surg/i;
const EARLIEST_YEAR = 1990;

function dayIn(text: string): number[] | undefined {
  const [, year, , month, day] = YEAR_FIRST.exec(text) ?? [];
  if (year) return [+year, +month, +day];
  const [, first, sign, second, last] = YEAR_LAST.exec(text) ?? [];
  if (!last) return undefined;
  if (+first > 12 || sign === '.' || +first === +second) return [+last, +second, +first];
  // 03/04/2024 may be in March or in April, and a wrong date is worse than none.
  return +second > 12 ? [+last, +first, +second] : undefined;
}

/** The date in a text, in milliseconds since 1970. It is local time unless marked Z, and noon if it has no time. */
export function dateIn(text: string): number | undefined {
  const [year = 0, month, day] = dayIn(text) ?? [];
  const [, hours = '12', minutes = '0', seconds = '0', half, utc] = TIME.exec(text) ?? [];
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const noon = new Date(year, month - 1, day, 12);
  if (year < EARLIEST_YEAR || noon.getMonth() !== month - 1 || hour > 23) return undefined;
  const parts = [year, month - 1, day, hour, +minutes] as const;
  return (utc ? Date.UTC(...parts) : new Date(...parts).getTime()) + 1000 * Number(seconds.replace(',', '.'));
}

/** When a recording began, by the lines that describe it. The time may have a line of its own. */
export function statedDate(lines: string[]): number | undefined {
  const related = lines.map((line) => line.slice(0, 200)).filter((line) => !UNRELATED.test(line));
  const time = related.find((line) => /^\W*(start ?)?time\b/i.test(line) && TIME.test(line)) ?? '';
  return related.map((line) => dateIn(`${line} ${time}`)).find((date) => date !== undefined);
}

/** With `either`, both signs are decimal marks and neither groups thousands. */
export type DecimalMark = 'point' | 'comma' | 'either';
/** NaN for a cell that holds no number. */
export type NumberParser = (cell: string) => number;

const MISSING = /^(?:[-+]?(?:nan|inf|infinity|∞)|n\/?a|null|none|ovf|#[a-z/0]+[!?]?|-{1,3}|[.?*])$/i;
const CLOCK =
  /^\[?(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4},?[ T_]+)?(?:(\d{1,3}):)?(\d{1,2}):(\d{1,2})(?:[.,:](\d+))? ?([ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d|(?<= )\d\d?\/\d\d?\/\d{4})?\]?$/i;
const GROUPED = {
  point: /^[-+]?[1-9]\d{0,2}(?:[,'’\u00a0\u202f]\d{3})+(?:\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+(?:,\d*)?$/,
};

/** A word that programs write where they have no value. */
export const isMissing = (cell: string): boolean => MISSING.test(cell.trim());

/** After how many seconds a time of day such as 12:00:53.329, or 00:53.3, starts again. */
export function clockWrapS(cell: string): number | undefined {
  const parts = CLOCK.exec(cell.trim());
  return parts ? (parts[1] ? 86_400 : 3600) : undefined;
}

function clockSeconds(cell: string): number {
  const parts = CLOCK.exec(cell);
  if (!parts) return NaN;
  const [, hours = '0', minutes, seconds, fraction = '0', half] = parts;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  return hour * 3600 + +minutes * 60 + Number(`${seconds}.${fraction}`);
}

function parseUnusual(cell: string, mark: DecimalMark): number {
  const text = cell.trim().replace(/^[−–]/, '-');
  if (text.length > 64 || !/\d/.test(text)) return NaN;
  if (text.includes(':')) return clockSeconds(text);
  for (const style of ['point', 'comma'] as const) {
    if (!GROUPED[style].test(text) || (mark !== style && /^[-+]?\d+[.,]\d+$/.test(text))) continue;
    return Number(text.replace(style === 'point' ? /[^-\d.]/g : /[^-\d,]/g, '').replace(',', '.'));
  }
  return Number(text.replace(',', '.'));
}

export function numberParser(mark: DecimalMark): NumberParser {
  return (cell) => {
    if (cell === '') return NaN;
    let value = mark !== 'comma' ? +cell : cell.includes('.') ? NaN : +cell.replace(',', '.');
    // JavaScript reads a blank as zero.
    if (value === 0 && cell.trim() === '') return NaN;
    if (Number.isNaN(value)) value = parseUnusual(cell, mark);
    return Math.abs(value) < 3e38 ? value : NaN;
  };
}

/** The mark that some cells prove, and a cell such as 1,234 whose reading rests on that choice. */
export function decimalMarkOf(cells: string[]): { mark: DecimalMark; doubtful?: string } {
  const proven = new Set<DecimalMark>();
  const doubtful: Partial<Record<string, string>> = {};
  for (const cell of cells) {
    const sign = /^\s*[-+−]?[\d.,'’\s]{0,24}?([.,])\d+(?:e[-+]?\d+)?\s*$/i.exec(cell)?.[1];
    if (!sign || /([.,]).*\1\d+\s*$/.test(cell)) continue;
    if (/^\s*[-+−]?[1-9]\d{0,2}[.,]\d{3}\s*$/.test(cell)) doubtful[sign] ??= cell;
    else proven.add(sign === '.' ? 'point' : 'comma');
  }
  const mark = proven.size === 1 ? [...proven][0] : 'either';
  return { mark, doubtful: proven.size === 2 ? undefined : doubtful[mark === 'comma' ? '.' : ','] };
}

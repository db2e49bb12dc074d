const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });

export const date = (at: number): string => DATE.format(at);
export const dateAndTime = (at: number): string => DATE_AND_TIME.format(at);
export const time = (at: number): string => TIME.format(at);

export const SIDES = { left: 'Left', right: 'Right' } as const;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A dash where there is no value, so that nothing missing reads as zero. */
export function quantity(value: number | undefined, unit: string, decimals = 0): string {
  if (value === undefined || !Number.isFinite(value)) return '–';
  const text = Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−');
  return unit === '%' || unit === '' ? text + unit : `${text} ${unit}`;
}

import { app } from '../app';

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
  const text = Number(value.toFixed(decimals))
    .toFixed(decimals)
    .replace('-', '−')
    .replace('.', app.language.decimalMark);
  return unit === '%' || unit === '' ? text + unit : `${text} ${unit}`;
}

export function size(bytes: number | undefined): string {
  if (bytes === undefined) return '–';
  return bytes < 1e9 ? quantity(bytes / 1e6, 'MB', 1) : quantity(bytes / 1e9, 'GB', 1);
}

/** The local day as 2031-04-09, for file names. */
export function isoDate(at: number): string {
  return new Date(at - new Date(at).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function roughly(seconds: number): string {
  if (seconds >= 5400) return `about ${counted(Math.round(seconds / 3600), 'hour')}`;
  if (seconds >= 55) return `about ${counted(Math.round(seconds / 60), 'minute')}`;
  return `about ${counted(seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5), 'second')}`;
}

import { FORCE_UNITS, forceDecimals } from '../../recording/units';
import { loadInUnit } from '../../workflow/activities/wrist/loads';
import { app } from '../app';
import { quantity } from './format';

// Each takes newtons and gives the chosen unit. `sizeN` sets the digits: a reading that changes passes the
// size of its whole range, so that it keeps its width.

export const inUnit = (valueN: number): number => valueN / FORCE_UNITS[app.forceUnit.current];
export const inNewtons = (value: number): number => value * FORCE_UNITS[app.forceUnit.current];

export function forceNumber(valueN: number | undefined, sizeN = valueN ?? 0): string {
  return quantity(valueN && inUnit(valueN), '', forceDecimals(sizeN, app.forceUnit.current));
}

export function force(valueN: number | undefined, sizeN?: number): string {
  return Number.isFinite(valueN) ? `${forceNumber(valueN, sizeN)} ${app.forceUnit.current}` : '–';
}

/** With digits enough to tell the two ends apart. */
export function forceBounds(lowN: number, highN: number, sizeN = highN - lowN): string {
  return `${forceNumber(lowN, sizeN)} to ${forceNumber(highN, sizeN)}`;
}

export function forceSpan(lowN: number, highN: number, sizeN?: number): string {
  return `${forceBounds(lowN, highN, sizeN)} ${app.forceUnit.current}`;
}

/** The margin sets the digits of both. */
export function forceWithMargin(valueN: number, marginN: number): string {
  return `${forceNumber(valueN, marginN)} ± ${force(marginN)}`;
}

export function forceRate(rateNPerS: number | undefined): string {
  return rateNPerS === undefined ? '–' : `${force(rateNPerS)}/s`;
}

/** One of the wrist's weights. */
export function wristLoad(loadN: number | undefined): string {
  const value = loadN && loadInUnit(loadN, app.forceUnit.current);
  return quantity(value, app.forceUnit.current, Number.isInteger(value) ? 0 : 1);
}

const FOOT_M = 0.3048;

export function torque(valueNm: number): string {
  const unit = app.forceUnit.current;
  const [lengthM, length] = unit === 'lbf' ? [FOOT_M, 'ft'] : [1, 'm'];
  return threeDigits(inUnit(valueNm) / lengthM, `${unit}·${length}`);
}

/** Always in N·m/kg, the unit of the published norms. */
export const torquePerKg = (valueNmPerKg: number): string => threeDigits(valueNmPerKg, 'N·m/kg');

function threeDigits(value: number, unit: string): string {
  return quantity(value, unit, value >= 100 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 3);
}

import { Refusal } from '../../../recording/refusal';
import { FORCE_UNITS, GRAVITY_N_PER_KG, type ForceUnit } from '../../../recording/units';
import { phrase, type Phrase } from '../../platform/language/phrase';

const HEAVIEST_N = 100;

const tenths = (value: number): number => Number(value.toFixed(1));

/** A load is a weight's name, so it has no idle decimals. */
export const loadInUnit = (loadN: number, unit: ForceUnit): number => tenths(loadN / FORCE_UNITS[unit]);

/** One of `knownN` that reads as typed is kept exactly, so that its holds still count after a change of unit. */
export function loadFrom(typed: number, unit: ForceUnit, knownN: number[] = []): number {
  return knownN.find((loadN) => loadInUnit(loadN, unit) === typed) ?? tenths(typed * FORCE_UNITS[unit]);
}

/** Reads a list such as "0, 1, 2.5" in the chosen unit, as distinct, ascending newtons. */
export function parseLoads(text: string, unit: ForceUnit, knownN: number[]): number[] {
  const heaviest = loadInUnit(HEAVIEST_N, unit);
  const loadsN = (text.match(/[^\s,;]+/g) ?? []).map((word) => {
    if (/^\+?\d+(\.\d)?$/.test(word) && +word <= heaviest) return loadFrom(Number(word), unit, knownN);
    throw new Refusal(
      `“${word}” is not one of the possible loads; give numbers from 0 to ${heaviest} ${unit}, with one decimal at most.`,
      'bad-entry',
    );
  });
  return [...new Set(loadsN)].sort((a, b) => a - b);
}

export function takeWords(loadN: number, unit: ForceUnit): Phrase {
  const kg = tenths(loadN / GRAVITY_N_PER_KG);
  if (loadN === 0) return phrase('setup.emptyHand');
  return unit === 'kgf'
    ? phrase('setup.weight', { kg })
    : phrase('setup.load', { load: loadInUnit(loadN, unit), unit, kg });
}

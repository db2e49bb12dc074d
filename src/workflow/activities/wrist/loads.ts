import { Refusal } from '../../../recording/refusal';
import { FORCE_UNITS, GRAVITY_N_PER_KG } from '../../../recording/units';
import { forceUnit } from '../../platform/force-unit.svelte';
import { phrase, type Phrase } from '../../platform/language/phrase';

const HEAVIEST_N = 100;

const tenths = (value: number): number => Number(value.toFixed(1));

/** A load is a weight's name, so it has no idle decimals. */
export const loadInUnit = (loadN: number): number => tenths(loadN / FORCE_UNITS[forceUnit.current]);

/** One of `knownN` that reads as typed is kept exactly, so that its holds still count after a change of unit. */
export function loadFrom(typed: number, knownN: number[] = []): number {
  return (
    knownN.find((loadN) => loadInUnit(loadN) === typed) ?? tenths(typed * FORCE_UNITS[forceUnit.current])
  );
}

/** Reads a list such as "0, 1, 2.5" in the chosen unit, as distinct, ascending newtons. */
export function parseLoads(text: string, knownN: number[]): number[] {
  const heaviest = loadInUnit(HEAVIEST_N);
  const loadsN = (text.match(/[^\s,;]+/g) ?? []).map((word) => {
    if (/^\+?\d+(\.\d)?$/.test(word) && +word <= heaviest) return loadFrom(Number(word), knownN);
    throw new Refusal(
      `“${word}” is not one of the possible loads; give numbers from 0 to ${heaviest} ${forceUnit.current}, with one decimal at most.`,
    );
  });
  return [...new Set(loadsN)].sort((a, b) => a - b);
}

export function takeWords(loadN: number): Phrase {
  const [kg, unit] = [tenths(loadN / GRAVITY_N_PER_KG), forceUnit.current];
  if (loadN === 0) return phrase('setup.emptyHand');
  return unit === 'kgf'
    ? phrase('setup.weight', { kg })
    : phrase('setup.load', { load: loadInUnit(loadN), unit, kg });
}

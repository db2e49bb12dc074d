import { SECONDS_PER, unitInName } from './units';
import { TIME_WORDS, wordsOf } from './words';

export function namesTime(name: string, unit = unitInName(name)): boolean {
  return SECONDS_PER[unit] !== undefined || TIME_WORDS.test(wordsOf(name)) || /^t(?:[ _]?\d*|s)$/i.test(name);
}

import { roleInWords } from '../../guess/evidence';
import { roleOfUnit, standardUnit } from '../../names/units';
import { wordsOf } from '../../names/words';
import { oncePer } from '../../sampling/rate';
import { countOf, fieldOf, type FoundArray } from './arrays';
import { textsOf, type StructFields } from './values';

/** A word for a kind of signal may come first, as in "emg_names" and "forceUnit". */
const keyFor = (words: string): RegExp => new RegExp(`^(?:(\\S+?) ?)??(?:${words})$`);
const NAMES = keyFor(
  'name|titles?|(?:(?:ch(?:an(?:nel)?)?|col(?:umn)?|var) ?)?(?:names|labels?|headers)|channels|columns|muscles|description',
);
const UNITS = keyFor('(?:y ?|ch(?:an(?:nel)?)? ?)?units?');
/** Arrays that say nothing of their content, so that the struct around them does. */
export const PLAIN = /^(data|values?|signals?|samples|y)(\(\d+\))?$/i;

export interface Label {
  name: string;
  unit: string;
}

/** A list of names or of units. */
interface List {
  entries: string[];
  isUnits: boolean;
  /** The word in front of its key, which says whose it is. */
  owner?: string;
  /** The kind of signal that its key or all of its entries speak of. */
  role?: string;
}

function commonRole(roles: (string | undefined)[]): string | undefined {
  const found = new Set(roles.filter(Boolean));
  return found.size === 1 ? [...found][0] : undefined;
}

function listsIn(fields: StructFields): List[] {
  return [...fields].flatMap(([key, value]) => {
    const [names, units] = [NAMES, UNITS].map((pattern) => pattern.exec(wordsOf(key)));
    if (!names && !units) return [];
    const [entries, owner] = [textsOf(value), (names ?? units)?.[1]];
    const roles = entries
      .slice(0, 64)
      .map((entry) => (names ? roleInWords(entry) : roleOfUnit(standardUnit(entry))));
    const role = owner ? roleInWords(owner) : /^muscles$/i.test(key) ? 'emg' : commonRole(roles);
    return [{ entries, isUnits: !names, owner, role }];
  });
}

/**
 * Finds the name and the unit of each of an array's columns, in the structs around it. A list belongs to the
 * arrays with the best claim to it, so one of muscles never names a matrix of forces that is as wide.
 */
export function labelFinder(arrays: FoundArray[]): (array: FoundArray) => Label[] {
  const listsOf = oncePer(listsIn);
  const roleOf = oncePer(
    (array: FoundArray) => roleInWords(fieldOf(array)) ?? roleInWords(array.path.join(' ')),
  );

  function claim(array: FoundArray, { owner, role }: List): number {
    if (owner === wordsOf(fieldOf(array))) return 5;
    if (role && roleOf(array) === role) return 4;
    if (owner && (!role || roleOf(array))) return 0;
    if (roleOf(array)) return !role && roleOf(array) === 'emg' ? 3 : 1;
    return PLAIN.test(fieldOf(array)) ? 3 : 2;
  }

  function entriesFor(array: FoundArray, isUnits: boolean): string[] {
    const count = countOf(array);
    // Further out, a single name or unit is more likely that of the subject or the study.
    for (const fields of count > 1 ? array.scopes : array.scopes.slice(0, 1)) {
      const isBeside = fields === array.scopes[0];
      const rivals = arrays.filter(
        (other) => other !== array && (isBeside ? other.scopes[0] === fields : other.scopes.includes(fields)),
      );
      const fits = ({ entries }: List, other: FoundArray): boolean =>
        entries.length === countOf(other) || (isUnits && isBeside && entries.length === 1);
      const isOwn = (list: List): boolean => {
        const own = claim(array, list);
        const isOneOfMany = count === 1 && rivals.length > 0 && !list.owner && !PLAIN.test(fieldOf(array));
        const beats = (other: FoundArray): boolean =>
          claim(other, list) > Math.max(own, fits(list, other) ? 0 : 3);
        return own >= (isBeside ? 1 : 3) && !isOneOfMany && !rivals.some(beats);
      };
      const lists = listsOf(fields).filter(
        (list) => list.isUnits === isUnits && fits(list, array) && isOwn(list),
      );
      if (lists.length > 0) return (lists.find(({ owner }) => owner) ?? lists[0]).entries;
    }
    return [];
  }

  return (array) => {
    const [names, units, role] = [
      entriesFor(array, false),
      entriesFor(array, true),
      roleInWords(fieldOf(array)),
    ];
    // The forces of muscles are named after them, and yet are no EMG.
    const prefix =
      role && role !== 'emg' && commonRole(names.map(roleInWords)) === 'emg' ? `${fieldOf(array)}: ` : '';
    return Array.from({ length: countOf(array) }, (_, column) => ({
      name: names[column] ? prefix + names[column] : '',
      unit: standardUnit(units[column] ?? units[0] ?? ''),
    }));
  };
}

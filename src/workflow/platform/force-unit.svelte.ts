import { FORCE_UNITS, type ForceUnit } from '../../recording/units';

const KEY = 'sinew-force-unit';

function stored(): ForceUnit {
  const unit = globalThis.localStorage?.getItem(KEY) ?? '';
  return Object.hasOwn(FORCE_UNITS, unit) ? (unit as ForceUnit) : 'N';
}

let unit = $state(stored());
globalThis.addEventListener?.('storage', () => (unit = stored()));

/** The unit in which this computer shows force. */
export const forceUnit = {
  get current(): ForceUnit {
    return unit;
  },
  set current(chosen: ForceUnit) {
    unit = chosen;
    globalThis.localStorage?.setItem(KEY, chosen);
  },
};

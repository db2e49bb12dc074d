import { FORCE_UNITS, type ForceUnit } from '../../recording/units';
import { Remembered } from './remembered.svelte';

/** The unit in which this computer shows force. */
export class ChosenUnit {
  private readonly chosen = new Remembered('sinew-force-unit');

  get current(): ForceUnit {
    const unit = this.chosen.value ?? '';
    return Object.hasOwn(FORCE_UNITS, unit) ? (unit as ForceUnit) : 'N';
  }

  set current(unit: ForceUnit) {
    this.chosen.value = unit;
  }
}

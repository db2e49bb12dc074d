import type { Driver } from '../driver';
import { bitalinoBluetooth, bitalinoSerial } from './bitalino';
import { chords } from './chords';
import { cyton } from './cyton';
import { modbus } from './modbus';
import { myo } from './myo';
import { npgLite } from './npg-lite';
import { robotiq } from './robotiq';
import { sinewUno } from './sinew-uno';
import { spikerBox } from './spikerbox';
import { sri } from './sri';
import { textBluetooth, textForce, textSerial } from './text';
import { tindeq } from './tindeq';

/** In the order that the user sees them. An id is stored with the settings, so it never changes. */
export const DRIVERS: Driver[] = [
  textSerial,
  textBluetooth,
  sinewUno,
  bitalinoSerial,
  bitalinoBluetooth,
  cyton,
  spikerBox,
  chords,
  npgLite,
  myo,
  tindeq,
  modbus,
  robotiq,
  sri,
  textForce,
];

import type { Driver } from '../driver';
import { bitalinoBluetooth, bitalinoSerial } from './bitalino';
import { chords } from './chords';
import { cyton } from './cyton';
import { goDirectEmg, goDirectForce } from './go-direct';
import { mark10 } from './mark-10';
import { modbus } from './modbus';
import { myo } from './myo';
import { myoWareWired, myoWareWireless } from './myoware';
import { noraxon } from './noraxon';
import { npgLite } from './npg-lite';
import { robotiq } from './robotiq';
import { shimmer3, shimmer3R } from './shimmer';
import { sinewUno } from './sinew-uno';
import { spikerBox } from './spikerbox';
import { sri } from './sri';
import { textBluetooth, textForce, textNetwork, textNetworkForce, textSerial } from './text';
import { tindeq } from './tindeq';
import { trigno } from './trigno';

/** In the order that the user sees them. An id is stored with the settings, so it never changes. */
export const DRIVERS: Driver[] = [
  textSerial,
  textBluetooth,
  sinewUno,
  myoWareWired,
  myoWareWireless,
  shimmer3,
  shimmer3R,
  bitalinoSerial,
  bitalinoBluetooth,
  cyton,
  spikerBox,
  chords,
  npgLite,
  myo,
  goDirectEmg,
  tindeq,
  goDirectForce,
  mark10,
  modbus,
  robotiq,
  sri,
  textForce,
  trigno,
  noraxon,
  textNetwork,
  textNetworkForce,
];

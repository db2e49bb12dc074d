import type { DeviceSettings } from '../../../../src/devices/driver';
import { Bitalino, Cyton, Myo, Shimmer } from './amplifiers';
import { Mark10, Progressor, Robotiq, Sri, Transmitter } from './force-sensors';
import { GoDirect } from './go-direct';
import { Mr3, Program, Trigno } from './laboratory';
import { MyoWareShield, myoWareExample, openScale, Sketch, sparkFunScale, twoLoadCells } from './sketches';
import { SpikerBox } from './spikerbox';
import { wiggle, type StandIn } from './stand-in';
import { ChordsBoard, NpgLiteRadio } from './upside-down-labs';

interface Case {
  id: string;
  device: () => StandIn;
  settings?: DeviceSettings;
  /** The number of channels, their rate and the first one's mean. */
  emg?: [number, number, number?];
  forceN?: number;
}

const series4 = () => Object.assign(new Mark10(4), { sendsUnits: true, reading: '4.285 N' });
const npgLite = { name: 'NPG-LITE', channels: 3, rateHz: 500, level: 2048 };
export const CASES: Case[] = [
  {
    id: 'text-serial',
    device: () => new Sketch(115200, 1000, (i) => `${512 + wiggle(i)},498`),
    emg: [2, 1000, 512],
  },
  {
    id: 'text-bluetooth',
    device: () => new MyoWareShield('BLEUART'),
    settings: { rateHz: 0, columns: ['envelope', 'ignore'] },
    emg: [1, 50],
  },
  { id: 'myoware-serial', device: myoWareExample, emg: [1, 20, 100] },
  { id: 'myoware-ble', device: () => new MyoWareShield('BLEPeripheral'), emg: [1, 50] },
  { id: 'myoware-ble', device: () => new MyoWareShield('BLEUART'), emg: [1, 50] },
  { id: 'shimmer3', device: () => new Shimmer('3'), emg: [2, 1024, 1] },
  { id: 'shimmer3r', device: () => new Shimmer('3R'), settings: { rateHz: 512 }, emg: [2, 512, 1] },
  { id: 'bitalino-serial', device: () => new Bitalino(), emg: [2, 1000] },
  { id: 'bitalino-ble', device: () => new Bitalino(), settings: { channels: 1 }, emg: [1, 1000] },
  { id: 'cyton', device: () => new Cyton(), emg: [8, 250, 22.35] },
  { id: 'spikerbox', device: () => new SpikerBox('MUSCUSB1'), emg: [1, 10_000, 512] },
  {
    id: 'spikerbox',
    device: () => new SpikerBox('MSBPCDC'),
    settings: { model: 'MSBPCDC' },
    emg: [2, 10_000, 512],
  },
  { id: 'chords', device: () => new ChordsBoard(npgLite), emg: [3, 500, 2048] },
  { id: 'npg-lite-ble', device: () => new NpgLiteRadio(), emg: [3, 500, 2048] },
  { id: 'myo', device: () => new Myo(), emg: [8, 200] },
  { id: 'go-direct-emg', device: () => new GoDirect('GDX-EKG'), emg: [1, 200] },
  {
    id: 'go-direct-emg',
    device: () => new GoDirect('GDX-EKG'),
    settings: { channel: 4, rateHz: 100 },
    emg: [1, 100, 1],
  },
  { id: 'go-direct-force', device: () => new GoDirect('GDX-HD'), forceN: 123.5 },
  { id: 'tindeq', device: () => new Progressor(), forceN: 98.07 },
  { id: 'mark-10', device: () => new Mark10(5), forceN: -83.54 },
  { id: 'mark-10', device: series4, settings: { series: 4 }, forceN: 4.285 },
  { id: 'modbus', device: () => new Transmitter(), forceN: 250 },
  { id: 'robotiq-ft300', device: () => new Robotiq(), forceN: 12.34 },
  { id: 'sri-m8128', device: () => new Sri(), forceN: 42 },
  { id: 'text-force', device: sparkFunScale, settings: { baudRate: 9600 }, forceN: 54.71 },
  { id: 'text-force', device: openScale, settings: { baudRate: 9600 }, forceN: 54.89 },
  { id: 'text-force', device: twoLoadCells, settings: { baudRate: 57600 }, forceN: 200 },
  { id: 'trigno', device: () => new Trigno(), emg: [2, 2000, 40e-6] },
  { id: 'noraxon', device: () => new Mr3(), emg: [2, 2000, 40], forceN: 13.558 },
  { id: 'text-tcp', device: () => new Program(1000, (i) => `${512 + wiggle(i)},498`), emg: [2, 1000, 512] },
  { id: 'text-tcp-force', device: () => new Program(100, () => '41.5 Nm'), forceN: 41.5 },
];

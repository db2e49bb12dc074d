import { Refusal } from '../../recording/refusal';
import { repeat, viewOf } from '../decoding/bytes';
import { BAUD_RATE, choice } from '../decoding/fields';
import { readRequest, ReplyDecoder } from '../decoding/modbus-frames';
import type { DeviceColumn, Driver } from '../driver';
import { NEWTONS_PER } from '../force-scale';

const TYPES = {
  int16: { bytes: 2, read: (view: DataView) => view.getInt16(0) },
  uint16: { bytes: 2, read: (view: DataView) => view.getUint16(0) },
  int32: { bytes: 4, read: (view: DataView) => view.getInt32(0) },
  float32: { bytes: 4, read: (view: DataView) => view.getFloat32(0) },
};

type ModbusSettings = {
  baudRate: number;
  parity: 'none' | 'even' | 'odd';
  stopBits: 1 | 2;
  address: number;
  functionCode: number;
  register: number;
  channels: number;
  channel: number;
  type: keyof typeof TYPES;
  wordOrder: 'high first' | 'low first';
  scale: number;
  unit: keyof typeof NEWTONS_PER;
};

function requestOf({ address, functionCode, register, channels, channel, type }: ModbusSettings): Uint8Array {
  if (channel > channels) {
    throw new Refusal(
      `The force is set to channel ${channel} of ${channels}; read more, or choose another.`,
      'bad-setting',
      { setting: 'channel' },
    );
  }
  return readRequest(address, functionCode, register, (channels * TYPES[type].bytes) / 2);
}

function valuesOf(registers: Uint8Array, { channels, type, wordOrder }: ModbusSettings): number[] {
  const { bytes, read } = TYPES[type];
  return repeat(channels, (index) => {
    const own = registers.subarray(index * bytes, (index + 1) * bytes);
    return read(viewOf(wordOrder === 'low first' ? Uint8Array.of(...own.slice(2), ...own.slice(0, 2)) : own));
  });
}

export const modbus: Driver<ModbusSettings> = {
  id: 'modbus',
  name: 'Modbus RTU transmitter (RS-485)',
  role: 'force',
  hint: 'Copy the register map from its manual. Register 40001 there is 0 here. Force is the count times the scale.',
  defaults: {
    baudRate: 9600,
    parity: 'none',
    stopBits: 1,
    address: 1,
    functionCode: 3,
    register: 0,
    channels: 1,
    channel: 1,
    type: 'int32',
    wordOrder: 'high first',
    scale: 1,
    unit: 'N',
  },
  fields: [
    BAUD_RATE,
    choice('parity', 'Parity', ['none', 'even', 'odd']),
    choice('stopBits', 'Stop bits', [1, 2]),
    { key: 'address', label: 'Address', min: 1, max: 247, whole: true },
    {
      key: 'functionCode',
      label: 'Registers',
      options: [
        [3, 'holding'],
        [4, 'input'],
      ],
    },
    { key: 'register', label: 'First register', min: 0, max: 65535, whole: true },
    choice('channels', 'Channels', [1, 2, 3, 4, 5, 6]),
    choice('channel', 'Force is channel', [1, 2, 3, 4, 5, 6]),
    choice('type', 'Number type', Object.keys(TYPES)),
    choice('wordOrder', 'Word order', ['high first', 'low first']),
    { key: 'scale', label: 'Scale', min: 1e-6, max: 1e6 },
    choice('unit', 'Unit', Object.keys(NEWTONS_PER)),
  ],
  serial: ({ baudRate, parity, stopBits }) => ({ baudRate, parity, stopBits }),
  commands: (settings) => ({ poll: requestOf(settings) }),
  decoder(settings) {
    const columns = repeat(settings.channels, (index): DeviceColumn => ({
      name: `Channel ${index + 1}`,
      kind: index + 1 === settings.channel ? 'force' : 'ignore',
      toNewtons: settings.scale * NEWTONS_PER[settings.unit],
    }));
    return new ReplyDecoder({ columns }, requestOf(settings), (registers) => valuesOf(registers, settings));
  },
};

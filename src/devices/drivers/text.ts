import { BAUD_RATE, LOWEST_ENVELOPE_HZ, LOWEST_RAW_HZ } from '../decoding/fields';
import type { BluetoothProfile, Driver, Field, SerialProfile } from '../driver';
import { LineDecoder, type TextSettings } from '../text/line-decoder';

export const NORDIC_UART = '6e400001-b5a3-f393-e0a9-e50e24dcca9e';
const HM_10 = 'ffe0';

export const TEXT_RATE: Field = {
  key: 'rateHz',
  label: 'Sample rate (Hz; 0 if uneven)',
  min: LOWEST_ENVELOPE_HZ,
  max: 20_000,
  orZero: true,
  declares: true,
};
export const CONVERTER: Field = {
  key: 'bits',
  label: 'Converter',
  options: [[0, 'Unknown'], ...[8, 10, 12, 14, 16].map((bits): [number, string] => [bits, `${bits} bits`])],
};
const EMG_DEFAULTS = { columns: [], rateHz: 1000, bits: 0 };

export const sketchPort = ({ baudRate }: { baudRate: number }): SerialProfile => ({ baudRate, bootMs: 2000 });

/** Only an envelope can be read from slow or uneven lines. */
function emgDecoder(settings: TextSettings, notified: boolean): LineDecoder {
  const otherwise = (settings.rateHz ?? 0) < LOWEST_RAW_HZ ? 'envelope' : 'raw';
  return new LineDecoder(settings, { role: 'emg', otherwise, notified });
}

const forceDecoder = (settings: TextSettings): LineDecoder =>
  new LineDecoder(settings, { role: 'force', otherwise: 'ignore' });

function fullUuid(uuid: string): string {
  const plain = uuid.toLowerCase().replace(/^0x/, '');
  return plain.length === 4 ? `0000${plain}-0000-1000-8000-00805f9b34fb` : plain;
}

export const textSerial: Driver<TextSettings & { baudRate: number }> = {
  id: 'text-serial',
  name: 'Text lines (serial)',
  role: 'emg',
  hint: 'Any module that prints one sample a line, such as 512,498. Detect finds its settings.',
  defaults: { ...EMG_DEFAULTS, baudRate: 115200 },
  fields: [BAUD_RATE, TEXT_RATE, CONVERTER],
  serial: sketchPort,
  decoder: (settings) => emgDecoder(settings, false),
};

export const textBluetooth: Driver<TextSettings & { service: string }> = {
  id: 'text-bluetooth',
  name: 'Text lines (Bluetooth UART)',
  role: 'emg',
  hint: 'Through a Nordic UART or HM-10 bridge. An HM-10 carries about one channel at 1000 Hz.',
  defaults: { ...EMG_DEFAULTS, service: '' },
  fields: [
    TEXT_RATE,
    CONVERTER,
    {
      key: 'service',
      label: 'Other service UUID',
      pattern: '^((0x)?[0-9a-fA-F]{4}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})?$',
      example: 'FFE0',
    },
  ],
  // Many bridges do not advertise their service, so the chooser cannot filter by it.
  bluetooth: ({ service }): BluetoothProfile => ({
    services: [...(service ? [service] : []), NORDIC_UART, HM_10].map(fullUuid),
  }),
  decoder: (settings) => emgDecoder(settings, true),
};

export const textForce: Driver<TextSettings & { baudRate: number }> = {
  id: 'text-force',
  name: 'Load cell as text lines (serial)',
  role: 'force',
  hint: 'A load cell on a board of its own that prints one reading a line, at any pace, with or without its unit.',
  defaults: { columns: [], baudRate: 115200 },
  fields: [BAUD_RATE],
  serial: sketchPort,
  decoder: forceDecoder,
};

const FROM_PROGRAM = {
  bridge: 'tcp',
  download: { path: 'examples/lsl_to_tcp.py', label: 'Download a forwarder for Lab Streaming Layer' },
  commands: () => ({
    ifSilent: {
      code: 'system-silent',
      message: 'The program is connected but sends nothing; start its measurement.',
    },
  }),
} satisfies Partial<Driver>;

export const textNetwork: Driver<TextSettings> = {
  ...FROM_PROGRAM,
  id: 'text-tcp',
  name: 'Text lines from a program (network)',
  role: 'emg',
  hint: 'Any program that serves one sample a line, such as 0.012,-0.004. Enter its exact rate.',
  defaults: EMG_DEFAULTS,
  fields: [TEXT_RATE],
  decoder: (settings) => emgDecoder(settings, false),
};

export const textNetworkForce: Driver<TextSettings> = {
  ...FROM_PROGRAM,
  id: 'text-tcp-force',
  name: 'Force or torque from a program (network)',
  role: 'force',
  hint: 'Any program that serves one reading a line, at any pace, such as 41.5 Nm.',
  defaults: { columns: [] },
  fields: [],
  decoder: forceDecoder,
};

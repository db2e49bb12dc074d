import { StandIn, wiggle } from './stand-in';

/** An Arduino that prints, and never reads. An Uno restarts when its port is opened. */
export class Sketch extends StandIn {
  override bootMs = 1600;

  constructor(
    baudRate: number | undefined,
    private readonly paceHz: number,
    private readonly print: (index: number, nowMs: number) => string,
    private readonly greeting = '',
    private readonly setupMs = 0,
  ) {
    super();
    this.baudRate = baudRate;
  }

  protected override setup() {
    this.send(this.greeting);
    this.after(this.setupMs, () => (this.rateHz = this.paceHz));
  }

  protected override sample(index: number) {
    this.send(`${this.print(index, this.nowMs)}\r\n`);
  }
}

/** SparkFun's Example_01_analogRead_SINGLE. Its delay of 50 ms comes on top of the reading. */
export const myoWareExample = () =>
  new Sketch(115200, 19.9, (i) => `${100 + wiggle(i)}`, 'MyoWare Example_01_analogRead_SINGLE\r\n');

/** Advancer's ReadMyoWareVoltage: envelope, raw and rectified, as fast as 9600 baud takes them. */
export const myoWareVoltages = () =>
  new Sketch(9600, 58, (i) =>
    [0.5 + wiggle(i) / 100, wiggle(i) / 100, 0.2 + (i % 3) / 10].map((mV) => mV.toFixed(2)).join(),
  );

/** SparkFun_HX711_Example, which tares itself for a second first. */
export const sparkFunScale = () =>
  new Sketch(9600, 10, () => 'Reading: 12.3 lbs', 'HX711 scale demo\r\nReadings:\r\n', 1000);

export const openScale = () =>
  new Sketch(
    9600,
    5,
    (_, nowMs) => `${nowMs},12.34,lbs,22.50,0,`,
    'Minimum time between reports: 96\r\nPress x to bring up settings.\r\nReadings:\r\n',
  );

/** HX711_ADC's Read_2x_load_cell. */
export const twoLoadCells = () =>
  new Sketch(
    57600,
    10,
    (i) => `Load_cell 1 output val: ${(200 + wiggle(i) / 100).toFixed(2)}    Load_cell 2 output val: 50.00`,
  );

/** The HX711 library's basic example. */
export const hx711Basic = (found = true) =>
  new Sketch(57600, 0.99, (i) => (found ? `HX711 reading: ${8400 + wiggle(i)}` : 'HX711 not found.'));

const nordic = (part: number) => `6e40000${part}-b5a3-f393-e0a9-e50e24dcca9e`;

/** The Wireless Shield's two sketches. Neither has a timer, so the radio sets the pace, and changes it. */
export class MyoWareShield extends StandIn {
  constructor(private readonly sketch: 'BLEPeripheral' | 'BLEUART') {
    super();
    this.gatt =
      sketch === 'BLEUART'
        ? { name: 'MyoW1', services: { [nordic(1)]: { [nordic(3)]: ['notify'], [nordic(2)]: ['write'] } } }
        : {
            name: 'Renamed, as advised',
            services: {
              'ec3af789-2154-49f4-a9fc-bc6c88e9e930': {
                'f3a56edf-8f1e-4533-93bf-5601b2e91308': ['read', 'notify'],
              },
            },
          };
  }

  protected override setup() {
    this.rateHz = this.rateHz === 30 ? 170 : 30;
    this.after(700, () => this.setup());
  }

  /** The envelope climbs by 100 a second, so each value tells its own time. */
  protected override sample(index: number) {
    const envelope = (1000 + this.nowMs / 10).toFixed(2);
    this.send(this.sketch === 'BLEUART' ? `${envelope},${wiggle(index).toFixed(2)}\n` : envelope);
  }
}

import { beforeEach, expect, test, vi } from 'vitest';
import { Controller } from '../../../src/workflow/station/controller.svelte';

const ports = vi.hoisted(() => [] as FakePort[]);
interface FakePort {
  role: string;
  options: object;
  lines: string[];
  closed: boolean;
  lose(): void;
  /** What the next write does. */
  answer(): Promise<void>;
}

vi.mock('../../../src/devices/transports/serial-ports', () => ({ choosePort: async (role) => role }));
vi.mock('../../../src/devices/transports/serial', () => ({
  SerialTransport: class {
    lines: string[] = [];
    closed = false;
    lose = undefined;
    answer = async () => undefined;
    constructor(public role: string) {
      ports.push(this as never);
    }
    open = async ({ lost }) => void (this.lose = lost);
    close = async () => void (this.closed = true);
    write = (bytes: Uint8Array) => (this.lines.push(new TextDecoder().decode(bytes)), this.answer());
  },
}));

vi.mock('../../../src/devices/transports/bridge', async () => {
  const { SerialTransport } = await import('../../../src/devices/transports/serial');
  return {
    BridgeTransport: class extends SerialTransport {
      open = async ({ packet, lost }) => (this.address === 'taken' ? lost({ message: 'Busy.' }) : packet());
      constructor(
        name: never,
        readonly address: string,
      ) {
        super(name);
      }
    },
  };
});
vi.stubGlobal('addEventListener', vi.fn());

beforeEach(() => void vi.useFakeTimers());

const band = (forceN: number) => ({ forceN, lowerN: forceN - 1, upperN: forceN + 1 });
const estimateOf = (forceN: number) => ({
  ...band(forceN),
  timeS: 7,
  status: 'ok',
  forecasts: [100, 200].map((horizonMs) => ({ horizonMs, ...band(horizonMs) })),
});

async function started(spec: object | null = { kind: 'device' }) {
  const worker = {
    onUpdate: new Set<(update: object) => void>(),
    onHeartbeat: new Set<() => void>(),
    start: vi.fn(),
    status: (name: string) => ({ level: 0.9 })[name],
  };
  const state = { estimateObstacle: undefined as object | undefined };
  const controller = new Controller({ worker, state, slots: { emg: { spec } } } as never);
  expect(controller).toMatchObject({ phase: 'off', valid: false, lastLine: '' });
  await controller.start({ baudRate: 9600, horizonMs: 200 });
  const port = ports.at(-1)!;
  async function sentBy(listeners: Set<(value?: never) => void>, value?: object) {
    const before = port.lines.length;
    listeners.forEach((listener) => listener(value as never));
    await vi.advanceTimersByTimeAsync(0);
    return port.lines.slice(before).map((line) => line.split(/[,*]/).slice(2, -1).join());
  }
  const update = (...forcesN: number[]) =>
    sentBy(worker.onUpdate, {
      signals: { emg: { timesS: [1, 2, 3] } },
      prediction: { estimates: forcesN.map(estimateOf) },
    });
  const updateWithoutModel = () => sentBy(worker.onUpdate, { signals: { emg: { timesS: [4, 5] } } });
  const beat = () => sentBy(worker.onHeartbeat);
  return { controller, worker, state, port, update, updateWithoutModel, beat };
}

const invalid = (sequence: number, time: string) => `${sequence},${time},0,,,,,,,,,`;

test('the newest estimate goes out with its level and the chosen forecast', async () => {
  const { controller, worker, port, update } = await started();
  expect([port.role, port.options, controller.phase]).toEqual([
    'controller',
    { baudRate: 9600, bufferSize: 255 },
    'on',
  ]);
  expect(worker.start).toHaveBeenCalled();
  expect(await update(10, 20, 30)).toEqual(['0,7.000,1,30.00,29.00,31.00,0.90,200,200.00,199.00,201.00,']);
  expect(controller).toMatchObject({ valid: true, lastLine: port.lines[0] });
  expect(await update()).toEqual([]);
});

test.each([
  [{ kind: 'simulator' }, 'S'],
  [{ kind: 'replay' }, 'S'],
  [null, ''],
])('from the source %j the flags are “%s”', async (spec, flags) => {
  const [line] = await (await started(spec)).update(30);
  expect(line.split(',').at(-1)).toBe(flags);
});

test('an obstacle, or the loss of the model, is told at once and carries no force', async () => {
  const { controller, state, update, updateWithoutModel, beat } = await started();
  await update(30);
  expect(await updateWithoutModel()).toEqual([invalid(1, '5.000')]);
  expect(await updateWithoutModel()).toEqual([]);
  await update(30);
  state.estimateObstacle = { code: 'any' };
  expect(await update(30)).toEqual([invalid(3, '3.000')]);
  expect([await update(30), await beat(), controller.valid]).toEqual([[], [invalid(4, '3.000')], false]);
});

test('an estimate is stale after 200 ms', async () => {
  const { update, beat } = await started();
  await update(30);
  vi.advanceTimersByTime(200);
  await update();
  expect(await beat()).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(await beat()).toEqual([invalid(1, '3.000')]);
});

test('a slow receiver loses lines, which the sequence shows, and still gets the last word', async () => {
  const { controller, port, update, beat } = await started();
  let catchUp!: () => void;
  port.answer = () => new Promise((resolve) => (catchUp = resolve));
  await update(10);
  expect([await update(20), controller.dropped]).toEqual([[], 1]);
  catchUp();
  await vi.advanceTimersByTimeAsync(0);
  expect((await update(30))[0]).toMatch(/^2,7.000,1,30/);
  await controller.stop();
  expect(port.lines.at(-1)).toContain(invalid(3, '3.000'));
  expect([port.closed, controller.phase, await update(30), await beat()]).toEqual([true, 'off', [], []]);
});

test.each(['unplugged', 'failing'])('a port that is %s stays lost', async (how) => {
  const { controller, port, update } = await started();
  if (how === 'unplugged') port.lose();
  else port.answer = () => Promise.reject(new Error());
  await update(30);
  expect([controller.phase, port.closed, await update(30)]).toEqual(['lost', true, []]);
});

test('starting again closes the old port, counts afresh, and ignores its late failure', async () => {
  const { controller, port, update } = await started();
  let fail!: () => void;
  port.answer = () => new Promise((_, reject) => (fail = reject));
  await update(10);
  await update(20);
  await controller.start({ baudRate: 9600, horizonMs: 100 });
  fail();
  await update(30);
  expect([port.closed, controller.phase, controller.dropped]).toEqual([true, 'on', 0]);
  expect(ports.at(-1)!.lines).toEqual([expect.stringMatching(/^\$SINEW,1,0,7.000,1,30.*,100,100.00/)]);
});

test('the command gets each estimate with its help, a reminder in a short gap, and then the cause of silence', async () => {
  const { controller, state, update, beat } = await started();
  await expect(controller.startBridged('taken')).rejects.toThrow('Busy.');
  await controller.startBridged('free');
  controller.help = { sharePercent: 50, capN: 30, slopeNPerS: 100 };
  await update(30);
  for (const waitMs of [40, 1, 160, 0]) {
    vi.advanceTimersByTime(waitMs);
    if (waitMs === 0) state.estimateObstacle = { code: 'emg-stalled' };
    await beat();
  }
  const valid = {
    estimate: { forceN: 30, level: 0.9 },
    help: controller.help,
    reasons: [],
    rehearsal: false,
  };
  expect(ports.at(-1)!.lines.map((line) => JSON.parse(line))).toMatchObject([
    valid,
    valid,
    { reasons: ['no-estimate'] },
    { reasons: ['emg-stalled'] },
  ]);
  vi.mocked(addEventListener).mock.lastCall![1]();
  expect([controller.phase, ports.at(-1)!.closed]).toEqual(['off', true]);
});

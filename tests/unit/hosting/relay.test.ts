import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Relay, type Report } from '../../../cli/outputs/relay';
import { outputMessage } from '../../support/output-message';

let reports: Report[];
let relay: Relay;
const last = () => reports.at(-1)!;

/** The page's messages, 20 ms apart. */
function send(count: number, change = {}) {
  for (let frame = 0; frame < count; frame++) {
    vi.advanceTimersByTime(20);
    relay.hear(outputMessage(change));
  }
}

beforeEach(() => {
  vi.useFakeTimers({ now: 1_800_000_000_000 });
  reports = [];
  relay = new Relay((report) => reports.push(report));
  send(20);
});
afterEach(() => void vi.clearAllTimers());

test('version 1 of a line', () => {
  expect(last()).toEqual({
    version: 1,
    sequence: 19,
    unix_s: 1_800_000_000.4,
    time_s: 7,
    status: 'ok',
    reasons: [],
    intent: 'holding',
    force_N: 50,
    lower_N: 40,
    upper_N: 60,
    level: 0.95,
    assistance_N: 20,
    rehearsal: false,
  });
});

test.each([
  ['an invalid estimate', { estimate: undefined, help: undefined, reasons: ['emg-stalled'] }, null],
  ['help that is withdrawn', { help: undefined }, 50],
])('after %s, help goes down its ramp', (_, change, forceN) => {
  send(11, change);
  expect(reports.slice(20).map((report) => report.assistance_N)).toEqual([
    18, 16, 14, 12, 10, 8, 6, 4, 2, 0, 0,
  ]);
  expect(reports[20].force_N).toBe(forceN);
});

test('a silent page gives zeros within 250 ms, and help then starts from zero', () => {
  vi.advanceTimersByTime(200);
  expect(last()).toMatchObject({ force_N: 50, assistance_N: 20 });
  vi.advanceTimersByTime(10);
  expect(last()).toMatchObject({
    status: 'unusable',
    reasons: ['page-silent'],
    force_N: null,
    assistance_N: 0,
  });
  send(1);
  expect(last().assistance_N).toBe(2);
});

test('a halt gives zeros at once, and a damaged message is never passed on', () => {
  relay.halt();
  expect(last()).toMatchObject({ status: 'unusable', reasons: ['output-off'], assistance_N: 0 });
  for (const text of ['{', outputMessage().replace(':50', ':1e999'), outputMessage({ help: { capN: -1 } })])
    expect(() => relay.hear(text)).toThrow();
  vi.advanceTimersByTime(100);
  expect(last().force_N).toBeNull();
});

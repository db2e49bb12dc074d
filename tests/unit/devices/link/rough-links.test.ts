// The conformance suite's part that needs the link and a clock.
import { describe, expect, test } from 'vitest';
import { DRIVERS } from '../../../../src/devices/drivers';
import type { Signals } from '../../../../src/recording/types';
import { extent } from '../../../../src/signal/statistics';
import { pass, plugIn, useBench, Wire } from '../stand-ins/bench';
import { CASES } from '../stand-ins/cases';

useBench();

const rangesOf = ({ emg, forceN }: Signals) =>
  [...emg.channels, forceN?.values ?? [0]].map((values) => extent(values));

describe.each(CASES)('$id, case %#', ({ id, device: make, settings }) => {
  const driver = DRIVERS.find((candidate) => candidate.id === id)!;
  // The stand-ins' signals repeat, so all that they send has been seen after a few seconds. The shield's envelope climbs.
  const repeats = !('sketch' in make() && typeof make()['sketch'] === 'string');

  async function streaming() {
    const device = make();
    const bench = await plugIn(id, device, settings, new Wire(device));
    await pass(3);
    while (bench.source.received < 70) await pass(1);
    const ranges = rangesOf(bench.signals());
    const expectOnlySent = () => void (repeats && expect(rangesOf(bench.signals())).toEqual(ranges));
    return { ...bench, expectOnlySent };
  }

  test('in lumps half a second apart, it loses nothing, and the lumps are named', async () => {
    const { wire, source, reason, expectOnlySent } = await streaming();
    const { lost } = source.health;
    wire.lumpMs = 480;
    await pass(7);
    const { warning, lumpsApartS } = source.health;
    expect([warning?.code, source.health.lost]).toEqual(['lumps', lost]);
    expect(lumpsApartS).toBeCloseTo(0.48, 1);
    // Samples that are timed by their arrival are of no use in lumps.
    const counted = source['decoder'].format!.rateHz || id === 'tindeq';
    expect(reason()?.code).toBe(counted ? undefined : 'lumps');
    expectOnlySent();
  });

  test.each([2, 3])('with one packet in %i dropped, it says that samples are lost', async (every) => {
    const { wire, source, reason, seen, expectOnlySent } = await streaming();
    let count = 0;
    wire.spoil = (bytes) => (count++ % every === 0 ? undefined : bytes);
    await pass(8);
    if (driver.commands?.({ ...driver.defaults, ...settings }).poll && !driver.bridge)
      expect([reason(), seen.state.warning?.code]).toEqual([undefined, 'replies-lost']);
    // Where readings keep no pace, one that is dropped is one that was never due.
    else if (source['decoder'].format!.rateHz) expect(reason()?.message).toContain('are lost');
    else expect(reason()?.code).toBeOneOf([undefined, 'samples-lost']);
    expectOnlySent();
  });

  // A flag names one laboratory system, so it has no twin.
  if (!driver.bridge)
    test('of an identical pair that is plugged in again together, neither is read as the other', async () => {
      const pair = [await streaming(), await streaming()];
      const received = () => pair.map(({ source }) => source.received);
      for (const { wire } of pair) wire.unplug();
      await pass(0.1);
      const before = received();
      // The first stays mute, so whatever it receives is its twin's.
      pair[0].wire.spoil = () => undefined;
      for (const { wire } of driver.serial ? pair.toReversed() : []) {
        wire.port();
        await pass(0.7);
      }
      await pass(5);
      expect(received()[0]).toBe(before[0]);
      if (driver.bluetooth) expect(received()[1]).toBeGreaterThan(before[1]);
      for (const { seen } of driver.serial ? pair : [])
        expect(seen.state).toMatchObject({ needsChooser: true, problem: { code: 'ports-alike' } });
    });
});

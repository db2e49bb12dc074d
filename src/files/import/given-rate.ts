import { Refusal } from '../../recording/refusal';
import { oncePer, roundRate, sameRate, spanOf } from '../sampling/rate';
import type { FileChannel, FileContents } from '../types';

/** Channels on a clock that runs `speed` times as fast. For untimed channels, `speed` is the rate of rows. */
export function retimed<T extends FileChannel>(channels: T[], speed: (channel: T) => number): T[] {
  const scalers = oncePer((factor: number) =>
    oncePer((timesS: Float64Array) => (factor === 1 ? timesS : timesS.map((timeS) => timeS / factor))),
  );
  return channels.map((channel) => ({
    ...channel,
    timesS: scalers(speed(channel))(channel.timesS),
    rateHz: speed(channel) === 1 ? channel.rateHz : roundRate(channel.rateHz * speed(channel)),
    untimed: false,
  }));
}

/** Channels that last equally long are on one clock, so a rate for one sets them all. */
export const lastAlike = (aS: number, bS: number): boolean => Math.abs(aS - bS) <= 0.1 * bS;

/**
 * Takes, for the commands, the answer that the app asks for. It is the rate of rows where the file has none.
 * Otherwise it replaces the rate of the fastest EMG, and of what shares its clock.
 */
export function withRate(contents: FileContents, rateHz: number | undefined): FileContents {
  const { channels, warnings } = contents;
  if (channels.some(({ untimed }) => untimed)) {
    if (rateHz) return { ...contents, channels: retimed(channels, ({ untimed }) => (untimed ? rateHz : 1)) };
    throw new Refusal(
      `The file (${contents.format}) has no time column and states no sample rate; give the rate with --rate HZ.`,
      'rate-unknown',
    );
  }
  if (!rateHz) return contents;
  const emg = channels.filter(({ role }) => role === 'emg');
  const lead = (emg.length > 0 ? emg : channels).reduce((a, b) => (b.rateHz > a.rateHz ? b : a));
  const follows = (channel: FileChannel): boolean =>
    sameRate(channel.rateHz, lead.rateHz) || lastAlike(spanOf(channel), spanOf(lead));
  const open = warnings.filter((warning) => warning !== lead.rateDoubt);
  const replaced = `The file gives ${roundRate(lead.rateHz)} Hz; --rate ${rateHz} was used instead.`;
  return {
    ...contents,
    channels: retimed(channels, (channel) => (follows(channel) ? rateHz / lead.rateHz : 1)),
    warnings: roundRate(lead.rateHz) === rateHz ? open : [...open, replaced],
  };
}

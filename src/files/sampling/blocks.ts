import { joinArrays } from '../../recording/signals';
import { VOLTS_PER } from '../names/units';
import { assertChannelCount } from '../limits';
import type { FileChannel, ReadContext } from '../types';
import { oncePer, sameRate } from './rate';

/** What separates two stretches whose clocks both start at zero. */
export const BLOCK_PAUSE_S = 1;
/** The same for rows with no rate yet: a pause at any rate that EMG has. */
const BLOCK_PAUSE_ROWS = 5000;

function continues(earlier: FileChannel, later: FileChannel): boolean {
  const convertible = earlier.unit === later.unit || (VOLTS_PER[earlier.unit] && VOLTS_PER[later.unit]);
  const alike = earlier.untimed === later.untimed && sameRate(earlier.rateHz, later.rateHz);
  const [before, after] = [earlier, later].map(({ address, name }) => address ?? name);
  return before === after && Boolean(convertible) && alike;
}

const endOf = ({ timesS }: FileChannel): number => timesS.at(-1) ?? -Infinity;

function inUnit({ values, unit }: FileChannel, wanted: string): Float32Array {
  const scale = (VOLTS_PER[unit] ?? 1) / (VOLTS_PER[wanted] ?? 1);
  return scale === 1 ? values : values.map((value) => value * scale);
}

/** A block began, by the dates in the file, just as the one before it ended. */
function followsOn(before: FileChannel | undefined, betweenMs: number): boolean {
  if (!before || before.untimed) return false;
  return Math.abs((betweenMs / 1000) * before.rateHz - before.values.length) < 1.5;
}

/**
 * One channel for each that recurs in a file's blocks. A block whose clock restarts follows after a pause,
 * unless the blocks' `dates` show that there was none. Blocks with no channel in common were recorded together,
 * unless they are known to be `apart`.
 */
export function joinBlocks(
  blocks: FileChannel[][],
  context: ReadContext,
  { dates = [], apart = false }: { dates?: (number | undefined)[]; apart?: boolean } = {},
): FileChannel[] {
  const tracks: FileChannel[][] = [];
  let restarts = 0;
  for (const [place, block] of blocks.entries()) {
    const free = new Set(tracks);
    const homes = block.map((channel) => {
      const home = tracks.find((track) => free.has(track) && continues(track[0], channel));
      if (home) free.delete(home);
      return home;
    });
    const lasts = homes.map((track) => track?.at(-1));
    const startS = Math.min(...block.map(({ timesS }) => timesS[0] ?? Infinity));
    const earlier = apart ? tracks.map((track) => track.at(-1)) : lasts;
    const endS = Math.max(...earlier.map((last) => (last ? endOf(last) : -Infinity)));
    const overlaps = apart
      ? startS <= endS
      : block.some(({ timesS }, index) => lasts[index] && timesS[0] <= endOf(lasts[index]));
    const unbroken = followsOn(lasts[0], (dates[place] ?? NaN) - (dates[place - 1] ?? NaN));
    const pauseS = block[0]?.untimed ? BLOCK_PAUSE_ROWS : BLOCK_PAUSE_S;
    const shiftS = endS - startS + (unbroken ? 1 / block[0].rateHz : pauseS);
    const placed = oncePer((timesS: Float64Array) => (overlaps ? timesS.map((t) => t + shiftS) : timesS));
    if (overlaps && !unbroken) restarts++;
    block.forEach((channel, index) => {
      const track = homes[index] ?? tracks[tracks.push([]) - 1];
      track.push({ ...channel, timesS: placed(channel.timesS) });
    });
    assertChannelCount(tracks.length);
  }
  if (restarts > 0 && !apart)
    context.warn(`The file has ${restarts + 1} blocks, which were joined with pauses between.`);
  return tracks.map((track) => joinTrack(track));
}

function joinTrack(track: FileChannel[]): FileChannel {
  const [first] = track;
  if (track.length === 1) return first;
  const times = track.map(({ timesS }) => timesS);
  const values = track.map((part) => inUnit(part, first.unit));
  return {
    ...first,
    timesS: joinArrays(Float64Array, times),
    values: joinArrays(Float32Array, values),
    damage: track.find(({ damage }) => damage)?.damage,
  };
}

import { FRAME_S, type Frames, type Window } from '../../models/features/frames';
import { isPrior } from '../../models/fitting/recipes';
import { sameRun } from '../../models/training/folds';
import { framesAhead } from '../../models/training/targets';
import type { Recipe } from '../../models/types';
import { correlation, mean, standardDeviation } from '../../signal/statistics';

const SEARCHED_MS = { earliest: -600, latest: 1500 };
/** Force follows EMG by 30 to 100 ms, and by as much again while it builds up. */
const BODY_MS = { earliest: -60, usual: 120, latest: 300 };
/** Changes are compared over this many frames, since a long hold matches itself at any delay. */
const CHANGE_FRAMES = 15;
const LEAST_CORRELATION = 0.5;

/** How long the measured force's changes follow the EMG's. Undefined where they do not clearly follow. */
export function forceDelayMs(bandFrames: Frames, sizesN: Float32Array): number | undefined {
  const { values, width, ages } = bandFrames;
  const amplitudes = Float32Array.from(
    ages,
    (_, row) => mean(values.subarray(row * width, (row + 1) * width)) ** 2,
  );
  const changesOf = (series: Float32Array): Float32Array =>
    series.map((_, row) =>
      ages[row] >= CHANGE_FRAMES && sameRun(ages, row, CHANGE_FRAMES)
        ? mean(series.subarray(row + 1, row + CHANGE_FRAMES + 1)) -
          mean(series.subarray(row - CHANGE_FRAMES, row))
        : NaN,
    );
  const [emg, force] = [changesOf(amplitudes), changesOf(sizesN)];
  const [earlier, later] = [new Float32Array(ages.length), new Float32Array(ages.length)];
  let best: { delayMs?: number; match: number } = { match: LEAST_CORRELATION };
  for (let delayMs = SEARCHED_MS.earliest; delayMs <= SEARCHED_MS.latest; delayMs += 1000 * FRAME_S) {
    const lag = Math.round(delayMs / 1000 / FRAME_S);
    let count = 0;
    for (let row = 0; row < ages.length; row++) {
      if (!sameRun(ages, row, lag) || Number.isNaN(emg[row] + force[row + lag])) continue;
      earlier[count] = emg[row];
      later[count++] = force[row + lag];
    }
    const paired = later.subarray(0, count);
    const match = standardDeviation(paired) > 0 ? correlation(earlier.subarray(0, count), paired) : 0;
    if (match > best.match) best = { delayMs, match };
  }
  return best.delayMs;
}

/** Behind a late sensor, the EMG that made the force lies farther back, so the window must reach it. */
export function reachingBack(recipe: Recipe, delayMs = 0, keepsWindow = false): Recipe {
  const { steps, spacing } = recipe.settings.window;
  const within = (window: Window): Recipe => ({ ...recipe, settings: { ...recipe.settings, window } });
  if (delayMs <= BODY_MS.latest) return recipe;
  // The prior reads the oldest step alone.
  if (isPrior(recipe)) return within({ steps: 2, spacing: framesAhead(delayMs - BODY_MS.usual) });
  const missing = Math.ceil((delayMs + BODY_MS.latest) / 1000 / FRAME_S / spacing) + 1 - steps;
  return keepsWindow || missing <= 0 ? recipe : within({ steps: steps + missing, spacing });
}

export function delayWarning(delayMs: number | undefined): string | undefined {
  if (delayMs === undefined || (delayMs >= BODY_MS.earliest && delayMs <= BODY_MS.latest)) return undefined;
  if (delayMs < 0)
    return `The measured force comes about ${-delayMs} ms before the EMG, which no muscle can do. Check how the two were aligned.`;
  return `The measured force comes about ${delayMs} ms after the EMG, more than the body’s own delay, so the live estimate is that late too. Turn off the force sensor’s smoothing, or check how the two were aligned.`;
}

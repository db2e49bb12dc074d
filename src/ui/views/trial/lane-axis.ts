import type { ScaleOptions } from 'chart.js';
import { extent } from '../../../signal/statistics';

/** An axis that its values fill, with round ticks that keep clear of the lanes above and below. */
export function laneAxis(values: number[], mostTicks: number): ScaleOptions<'linear'> {
  const [low, high] = values.some(Number.isFinite) ? extent(values) : [0, 0];
  const span = high - low || Math.abs(high) || 1;
  const [min, max] = [(low + high) / 2 - 0.65 * span, (low + high) / 2 + 0.65 * span];
  const power = 10 ** Math.floor(Math.log10(span / mostTicks));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= span / mostTicks) ?? 10);
  const first = Math.ceil((min + 0.1 * span) / step);
  const length = Math.floor((max - 0.1 * span) / step) - first + 1;
  const ticks = Array.from({ length }, (_, index) => ({ value: (first + index) * step }));
  return {
    min,
    max,
    afterBuildTicks: (scale) => void (scale.ticks = ticks),
    ticks: { autoSkip: false, font: { size: 11 }, callback: (value) => Number(Number(value).toPrecision(8)) },
  };
}

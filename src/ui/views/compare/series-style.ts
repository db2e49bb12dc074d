import type { PointStyle } from 'chart.js';
import type { Palette } from '../../charts/palette';

const DASHES = [[], [10, 3], [2, 2], [10, 3, 2, 3], [14, 6]];
const POINTS: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot', 'crossRot'];

interface SeriesStyle {
  borderColor: string;
  backgroundColor: string;
  borderDash: number[];
  pointStyle: PointStyle;
}

/** A colour, a dash and a mark for each model, so that colour is not the only difference. */
export function seriesStyle({ series }: Palette, index: number): SeriesStyle {
  const colour = series[index % series.length];
  return {
    borderColor: colour,
    backgroundColor: colour,
    borderDash: DASHES[index % DASHES.length],
    pointStyle: POINTS[index % POINTS.length],
  };
}

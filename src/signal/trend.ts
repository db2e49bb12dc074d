import { correlation, mean } from './statistics';

/** A straight line, with margins of 95% confidence. */
export interface Trend {
  /** The point that the line pivots on: the means of x and y. */
  centre: { x: number; y: number };
  slope: number;
  slopeMargin: number;
  /** The margin of the line's height at its centre. */
  centreMargin: number;
}

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** What is left of centred values once their straight-line dependence on centred `x` is removed. */
function without(values: number[], x: number[]): number[] {
  const slope = dot(values, x) / dot(x, x);
  return values.map((value, i) => value - slope * x[i]);
}

/** Student's t for two-sided 95%, by its expansion about the normal value: within 4% from 2 degrees up. */
function studentT(degrees: number): number {
  return 1.96 + 2.372 / degrees + 2.823 / degrees ** 2 + 2.556 / degrees ** 3;
}

/**
 * Least squares of `y` on `x`, at equal `covariate` where one is given. Neighbouring windows of a signal
 * are alike, so the margins count the points that the residuals' lag-one correlation says are independent.
 */
export function fitTrend(x: number[], y: number[], covariate?: number[]): Trend {
  const [freeX, freeY] = [x, y]
    .map(centred)
    .map((values) => (covariate ? without(values, centred(covariate)) : values));
  const residuals = without(freeY, freeX);
  const likeness = Math.max(0, correlation(residuals.slice(1), residuals.slice(0, -1)) || 0);
  const independent = (x.length * (1 - likeness)) / (1 + likeness);
  const degrees = Math.max(2, independent - (covariate ? 3 : 2));
  const margin = studentT(degrees) * Math.sqrt(dot(residuals, residuals) / degrees);
  return {
    centre: { x: mean(x), y: mean(y) },
    slope: dot(freeX, freeY) / dot(freeX, freeX),
    slopeMargin: margin / Math.sqrt(dot(freeX, freeX)),
    centreMargin: margin / Math.sqrt(x.length),
  };
}

/** The line's height at `x`, and the margin of that height. */
export function trendAt(trend: Trend, x: number): { y: number; margin: number } {
  const offset = x - trend.centre.x;
  return {
    y: trend.centre.y + trend.slope * offset,
    margin: Math.hypot(trend.centreMargin, trend.slopeMargin * offset),
  };
}

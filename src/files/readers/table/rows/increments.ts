import { median } from '../../../../signal/statistics';

const MOST_STEPS = 20_000;

/** How a column moves from each value to the next, over its first values. */
export interface Increments {
  count: number;
  first: number;
  /** Shares of the steps. */
  rising: number;
  falling: number;
  /** The median of the rising steps, and the share of steps that equal it within a quarter. */
  usual: number;
  regular: number;
  mean: number;
  whole: boolean;
}

export function incrementsOf(column: ArrayLike<number>): Increments {
  const values: number[] = [];
  for (let i = 0; i < column.length && values.length <= MOST_STEPS; i++) {
    if (!Number.isNaN(column[i])) values.push(column[i]);
  }
  const steps = values.slice(1).map((value, index) => value - values[index]);
  const share = (test: (step: number) => boolean): number => steps.filter(test).length / (steps.length || 1);
  const rises = steps.filter((step) => step > 0);
  const usual = median(rises);
  return {
    count: values.length,
    first: values[0],
    rising: share((step) => step > 0),
    falling: share((step) => step < 0),
    usual,
    regular: share((step) => Math.abs(step - usual) < 0.25 * usual),
    mean: rises.length > steps.length / 2 ? usual : (usual * rises.length) / steps.length,
    whole: values.every(Number.isInteger),
  };
}

import { still, trial } from './frozen-models';

const moving = [1, 0.9, 0.8, 1.3].map((push, i) => {
  const { forceN, angleDeg, ...rest } = trial(i + 1, { push });
  const values = forceN.values.map((valueN, at) => (valueN * angleDeg.values[at]) / 60);
  return { ...rest, angleDeg, forceN: { ...forceN, values } };
});

/** Three trials to learn from, and a stronger one to estimate. */
export const ORACLE_CASES = {
  still: [1, 0.9, 0.8, 1.6].map((push, i) => still(trial(i + 1, { push }))),
  moving,
};

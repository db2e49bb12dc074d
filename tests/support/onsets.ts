import { valueAt } from '../../src/recording/signals';
import { median } from '../../src/signal/statistics';

const [START, END, NEAR_S] = [0.05, 0.04, 0.5];

/**
 * A true start is where force rises through 5% of the calibration's peak, and its end where it falls through 4%.
 * The nearest detected start within 0.5 s counts for it. One is false if force stays under 5% for the next 0.5 s.
 */
export function scoreOnsets(estimates, { forceN }, peakN: number) {
  const { timesS, values } = forceN;
  const [startsS, endsS]: number[][] = [[], []];
  let [working, restS] = [values[0] >= START * peakN, 0];
  for (let i = 1; i < values.length; i++) {
    if (!working) restS += timesS[i] - timesS[i - 1];
    const levelN = (working ? END : START) * peakN;
    if (working === values[i] >= levelN) continue;
    const share = (levelN - values[i - 1]) / (values[i] - values[i - 1]);
    (working ? endsS : startsS).push(timesS[i - 1] + share * (timesS[i] - timesS[i - 1]));
    working = !working;
  }
  // Any way out of rest counts, so that none escapes being called false.
  const isActive = ({ intent }) => intent !== undefined && intent !== 'rest';
  const changesS = (active: boolean) =>
    estimates
      .filter((now, i) => i > 0 && isActive(now) === active && isActive(estimates[i - 1]) !== active)
      .map(({ timeS }) => timeS);
  const latenessS = (trueS: number[], foundS: number[]) =>
    trueS.flatMap((atS) =>
      foundS
        .map((timeS) => timeS - atS)
        .filter((lateS) => Math.abs(lateS) <= NEAR_S)
        .sort((a, b) => Math.abs(a) - Math.abs(b))
        .slice(0, 1),
    );
  const isFalse = (timeS: number) =>
    !(valueAt(forceN, timeS) >= START * peakN) &&
    !values.some((value, i) => timesS[i] >= timeS && timesS[i] <= timeS + NEAR_S && value >= START * peakN);
  return {
    starts: startsS.length,
    lateStartsS: latenessS(startsS, changesS(true)),
    lateEndsS: latenessS(endsS, changesS(false)),
    falseStarts: changesS(true).filter(isFalse).length,
    restS,
  };
}

export function pooledOnsets(scores: ReturnType<typeof scoreOnsets>[]) {
  const total = (name) => scores.reduce((sum, score) => sum + score[name], 0);
  const lateStartsS = scores.flatMap((score) => score.lateStartsS);
  return {
    leadMs: -1000 * median(lateStartsS),
    starts: total('starts'),
    missed: total('starts') - lateStartsS.length,
    falsePerMinute: (60 * total('falseStarts')) / total('restS'),
    releaseLateMs: 1000 * median(scores.flatMap((score) => score.lateEndsS)),
  };
}

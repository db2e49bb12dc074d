// A grip trial, cut down to what a poorer calibration would have recorded.
import { withKnownLoad } from '../../src/analysis/outcomes/weights';
import { joinSignals, sliceSignals } from '../../src/recording/signals';
import type { Recording } from '../../src/recording/types';
import { extent, mean } from '../../src/signal/statistics';

/** Each effort, from rest to rest. */
function gripsOf({ forceN }: Recording) {
  const { timesS, values } = forceN!;
  const [lowN, peakN] = extent(values);
  const restN = Math.max(lowN, 0) + 0.05 * peakN;
  const grips = [];
  let [fromS, topN] = [-Infinity, 0];
  [...values, -Infinity].forEach((valueN, i) => {
    if (valueN > restN) return void (topN = Math.max(topN, valueN));
    const toS = timesS[i] ?? Infinity;
    if (topN > 0.1 * peakN) grips.push({ fromS, toS, share: topN / peakN });
    [fromS, topN] = [toS, 0];
  });
  return grips;
}

/** Without the efforts past 65% of the peak. */
export function gentle(recording: Recording): Recording {
  const strong = gripsOf(recording).filter(({ share }) => share > 0.65);
  const parts = [...strong, { fromS: Infinity }].map(({ fromS }, i) =>
    sliceSignals(recording, strong[i - 1]?.toS ?? -Infinity, fromS),
  );
  return { ...recording, ...joinSignals(parts) };
}

/** The second grip, with half of the rest on either side. */
export function oneEffort(recording: Recording): Recording {
  const [before, grip, after] = gripsOf(recording);
  return sliceSignals(recording, (before.toS + grip.fromS) / 2, (grip.toS + after.fromS) / 2);
}

/** The first rest and the steady middle of each grip, each with its mean force as a known load. */
export function steadyHolds(recording: Recording): Recording[] {
  const grips = gripsOf(recording);
  const [startS, endS] = extent(recording.emg.timesS);
  return [{ fromS: grips[0].toS, toS: grips[1].fromS }, ...grips].map(({ fromS, toS }) => {
    const hold = sliceSignals(recording, Math.max(fromS, startS) + 0.7, Math.min(toS, endS) - 0.5);
    return withKnownLoad(hold, { forceN: mean(hold.forceN!.values), fromS: 0, toS: Infinity });
  });
}

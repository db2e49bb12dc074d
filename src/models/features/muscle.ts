import { mean } from '../../signal/statistics';
import { bandsCutAt } from './bands';
import { RunningMean, sumOfMagnitudes, type Extractor, type Joint } from './extractor';

/** What is the same in every muscle: force follows amplitude to a power, through two stages of twitch. */
export interface MuscleFeature {
  kind: 'muscle';
  cutsHz: number[];
  /** The share of a firm effort's amplitude below which there is no activation. */
  floor: number;
  power: number;
  twitchMs: number;
  scalesMs: number[];
  /** Where the joint's angle is used. */
  rangeDeg?: [number, number];
}

const SPEED_OVER_MS = 100;

/** The joint's place in its range, and how far that is from where it lately was. An unknown angle is the middle. */
function postureMeter([lowDeg, highDeg]: [number, number]): (joint: Joint) => number[] {
  const recent = new RunningMean(SPEED_OVER_MS);
  return ({ angleDeg }) => {
    const place = (angleDeg - lowDeg) / (highDeg - lowDeg) - 0.5 || 0;
    return [place, place - recent.add(place)];
  };
}

/**
 * The activation, then each band at each time scale, then any posture. `firm` is each band's amplitude in the
 * calibration's firm efforts.
 */
export function muscleActivity(feature: MuscleFeature, rateHz: number, firm: number[]): Extractor {
  const { floor, power, twitchMs, scalesMs, rangeDeg } = feature;
  const bandsHz = bandsCutAt(rateHz, feature.cutsHz);
  return {
    bandsHz,
    width: 1 + bandsHz.length * scalesMs.length + (rangeDeg ? 2 : 0),
    start(gain) {
      const [first, second] = [new RunningMean(twitchMs), new RunningMean(twitchMs)];
      const scales = bandsHz.map(() => scalesMs.map((ms) => new RunningMean(ms)));
      const postureOf = rangeDeg && postureMeter(rangeDeg);
      const values = new Float32Array(this.width);
      return (bands, joint) => {
        const count = bands[0].length;
        const amplitudes = bands.map(
          (samples, band) => (gain * sumOfMagnitudes(samples)) / count / firm[band] || 0,
        );
        const drive = Math.max(0, mean(amplitudes) - floor) ** power;
        values[0] = second.add(first.add(count * drive, count));
        let column = 1;
        amplitudes.forEach((amplitude, band) => {
          const sum = count * amplitude ** power;
          for (const scale of scales[band]) values[column++] = scale.add(sum, count);
        });
        if (postureOf) values.set(postureOf(joint), column);
        return values;
      };
    },
  };
}

import type { Signals } from '../../recording/types';
import type { Feature } from './feature';
import type { Frames } from './frames';
import type { FrontEnd } from './front-end';
import { FeatureStream, type FeatureSet } from './stream';

/** Such features need not be extracted again at another gain: they grow as its square root. */
export function areRootAmplitudes(features: Feature[]): boolean {
  return features.every(({ kind }) => kind === 'bands' || kind === 'posture');
}

/** Each part's features at the first gain, then each part's at the next. Root amplitudes stay as they are. */
export function featureSetsOf(parts: { settings: { features: Feature[] } }[], gains = [1]): FeatureSet[] {
  return gains.flatMap((gain) =>
    parts.map(({ settings: { features } }) => ({ features, gain: areRootAmplitudes(features) ? 1 : gain })),
  );
}

/** For each feature set, the frames of each whole recording. */
export async function framesByTrial(
  frontEnd: FrontEnd,
  sets: FeatureSet[],
  trials: Signals[],
): Promise<Frames[][]> {
  const stream = new FeatureStream(frontEnd, sets);
  try {
    const byTrial: Frames[][] = [];
    for (const trial of trials) byTrial.push(await stream.push(trial, true));
    return sets.map((_, set) => byTrial.map((frames) => frames[set]));
  } finally {
    stream.dispose();
  }
}

import { sum } from '../../signal/statistics';
import { blend, type Blended, type Outputs } from '../blend';
import type { ForceModel } from '../types';
import { forcefulPart, handedOver, strengthsOf, stretched } from './handover';
import { scaledDown } from './scale-down';
import type { Released } from './upgrade';

/** `runParts` gives each part's outputs for its windows. */
export async function runReleased(
  { parts, horizonsMs: { length: horizons }, released }: ForceModel,
  windows: Float32Array[],
  count: number,
  runParts: (windows: Float32Array[]) => Promise<Outputs[]>,
): Promise<Blended> {
  const { handover = { weights: [] }, scaleDowns } = released as Released;
  const scaled = scaleDowns.map(
    (scaleDown, part) => scaleDown && scaledDown(windows[part], count, scaleDown),
  );
  const outputs = await runParts(windows.map((own, part) => scaled[part]?.windows ?? own));
  const linear = parts.length - 1;
  const strengths = strengthsOf(windows[linear], count, handover);
  let strength = 0;
  const blended = blend(outputs, horizons, (unscaledN, row, horizon) => {
    const forcesN = unscaledN.map((forceN, part) => forceN * (scaled[part]?.gains[row] ?? 1));
    if (horizon === 0) {
      const presentN = sum(forcesN.map((forceN, part) => parts[part].weights[0] * forceN));
      strength = forcefulPart(strengths[row], presentN, handover);
    }
    const taken = handedOver(strength, handover);
    return forcesN.map((forceN, part) => ({
      share: (1 - taken) * parts[part].weights[horizon] + (part === linear ? taken : 0),
      forceN: part === linear ? forceN : stretched(forceN, strength, handover),
    }));
  });
  return { ...blended, strengths };
}

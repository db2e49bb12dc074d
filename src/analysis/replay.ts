import type { Backend } from '../compute/backend';
import { INTENTS, STATUSES, type Estimate, type Trace } from '../models/estimate';
import { rateToleranceOf } from '../models/features/front-end';
import { Predictor, type PredictorOptions } from '../models/inference/predictor';
import { forceAt } from '../models/training/targets';
import type { ForceModel } from '../models/types';
import { sliceSignals } from '../recording/signals';
import type { Recording, Signals } from '../recording/types';

/** Bounds memory. It has no effect on the estimates. */
const SAMPLES_AT_ONCE = 20_000;

export function* inChunks(signals: Signals): Generator<Signals & { last: boolean }> {
  const { timesS } = signals.emg;
  for (let from = 0; from === 0 || from < timesS.length; from += SAMPLES_AT_ONCE) {
    const toS = timesS[from + SAMPLES_AT_ONCE] ?? Infinity;
    yield { ...sliceSignals(signals, from > 0 ? timesS[from] : -Infinity, toS), last: toS === Infinity };
  }
}

/** Streams a recording's EMG and angle through the live pipeline. Its force is not looked at. */
export async function estimatesOf(
  model: ForceModel,
  recording: Recording,
  options: Partial<PredictorOptions> = {},
  backend: Backend = 'wasm',
): Promise<Estimate[]> {
  const { layout, emg, angleDeg } = recording;
  const rateTolerance = Math.max(model.rateTolerance, rateToleranceOf([recording]));
  const predictor = await Predictor.open({ ...model, rateTolerance }, layout, options, backend);
  try {
    const parts: Estimate[][] = [];
    for (const chunk of inChunks({ emg, angleDeg }))
      parts.push((await predictor.push(chunk, chunk.last)).estimates);
    return parts.flat();
  } finally {
    await predictor.dispose();
  }
}

/** The estimates, or the forecasts for one of their horizons, beside the force that they were aiming at. */
export function traceOf(estimates: Estimate[], { forceN }: Recording, horizonMs = 0): Trace {
  const bands = estimates.map((now) => now.forecasts.find((ahead) => ahead.horizonMs === horizonMs) ?? now);
  return {
    timesS: Float64Array.from(estimates, ({ timeS }) => timeS),
    measuredN: Float32Array.from(estimates, ({ timeS }) => forceAt(forceN, timeS + horizonMs / 1000)),
    forceN: Float32Array.from(bands, (band) => band.forceN),
    lowerN: Float32Array.from(bands, (band) => band.lowerN),
    upperN: Float32Array.from(bands, (band) => band.upperN),
    status: Uint8Array.from(estimates, ({ status }) => STATUSES.indexOf(status)),
    intent: Int8Array.from(estimates, ({ intent }) => (intent ? INTENTS.indexOf(intent) : -1)),
  };
}

export async function replay(
  model: ForceModel,
  recording: Recording,
  options?: Partial<PredictorOptions>,
): Promise<Trace> {
  return traceOf(await estimatesOf(model, recording, options), recording);
}

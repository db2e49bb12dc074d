import { calibrate, type FoldRunner } from '../../../analysis/calibration/calibrate';
import { updateTimesMs } from '../../../analysis/timing/update-cost';
import { fasterBackend } from '../../../compute/choice';
import type { BackendChoice } from '../jobs/backend-choice';
import { testTrials } from './test-signal';

const LIVE_UPDATES = 150;

/** Times the default model's own work on each back end: its training and its updates. */
export async function raceBackends(runFolds: FoldRunner): Promise<BackendChoice> {
  const [streamed, ...trials] = testTrials(5, { channels: 4, rateHz: 1000, durationS: 8 });
  const training = await fasterBackend(async (backend, brief) => {
    await calibrate(trials, brief ? { epochs: 1 } : {}, { backend, runFolds, skipInfluence: true });
  });
  const { model } = await calibrate(trials, { epochs: 1 }, { runFolds, skipInfluence: true });
  const live = await fasterBackend((backend, brief) =>
    updateTimesMs(model, streamed, brief ? 1 : LIVE_UPDATES, backend),
  );
  return { training, live };
}

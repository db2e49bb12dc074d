import { calibrate, type FoldRunner } from '../../../analysis/calibration/calibrate';
import { jobsOf, prepareDataset } from '../../../analysis/calibration/dataset';
import { updateTimesMs } from '../../../analysis/timing/update-cost';
import { onBackend } from '../../../compute/backend';
import { fasterBackend } from '../../../compute/choice';
import type { BackendChoice } from '../jobs/backend-choice';
import { testTrials } from './test-signal';

const LIVE_UPDATES = 150;

/** Times the default model's own work on each back end: its fits on as many workers as each gets, and its updates. */
export async function raceBackends(runFolds: FoldRunner): Promise<BackendChoice> {
  const [streamed, ...trials] = testTrials(5, { channels: 4, rateHz: 1000, durationS: 8 });
  const training = await fasterBackend(async (backend, brief) => {
    const jobs = jobsOf(await onBackend(backend, () => prepareDataset(trials, brief ? { epochs: 1 } : {})));
    // Two fits of each part keep four workers busy.
    await runFolds(
      jobs.filter(({ fold }) => fold <= 0),
      backend,
      () => undefined,
    );
  });
  const { model } = await calibrate(trials, { epochs: 1 }, { runFolds, skipInfluence: true });
  const live = await fasterBackend((backend, brief) =>
    updateTimesMs(model, streamed, brief ? 1 : LIVE_UPDATES, backend),
  );
  return { training, live };
}

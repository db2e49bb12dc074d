import type { Backend } from '../../../compute/backend';
import type { Predictor, PredictorOptions } from '../../../models/inference/predictor';
import type { ForceModel } from '../../../models/types';
import { messageOf, Refusal, type Reason } from '../../../recording/refusal';
import type { Acquisition, Signals } from '../../../recording/types';
import { get } from '../../../storage/tables';
import type { ModelTerms, StationUpdate } from './messages';

export const NO_EMG = 'No EMG is connected; connect a device first.';
const SIMULATED_MODEL =
  'This model learned from simulated data, and says nothing of a real person; calibrate with this device.';

/** The live model, if there is one. */
export class Estimation {
  /** The cause of the latest estimate, if that is unusable, or why the model stopped. */
  obstacle: Reason | undefined;
  /** The latest estimate had to be corrected. */
  degraded = false;
  options: Partial<PredictorOptions> = { level: 0.95 };
  private predictor: Predictor | undefined;
  private isPreview = false;
  /** Of all that were asked for, only the latest model is kept. */
  private request = Symbol();

  drop(): void {
    void this.predictor?.dispose();
    this.predictor = undefined;
    this.obstacle = undefined;
    this.degraded = false;
    this.request = Symbol();
  }

  async use(
    wanted: string | ForceModel,
    acquisition: Acquisition | undefined,
    backend: Backend,
    terms?: ModelTerms,
  ): Promise<void> {
    this.drop();
    const { request } = this;
    if (!acquisition?.layout.channels.length) throw new Refusal(NO_EMG, 'no-emg');
    // TensorFlow.js is large, and connecting and recording do without it.
    const [{ Predictor }, { model, simulated }] = await Promise.all([
      import('../../../models/inference/predictor'),
      typeof wanted === 'string' ? get('models', wanted) : { model: wanted, simulated: false },
    ]);
    if (simulated && !acquisition.simulated) throw new Refusal(SIMULATED_MODEL, 'simulated-model');
    const predictor = await Predictor.open(model, acquisition.layout, { ...this.options, ...terms }, backend);
    if (request !== this.request) return predictor.dispose();
    predictor.configure(this.options);
    this.predictor = predictor;
    this.isPreview = typeof wanted !== 'string';
  }

  configure(change: Partial<PredictorOptions>): void {
    this.options = { ...this.options, ...change };
    this.predictor?.configure(change);
  }

  /** A model that fails must not take the recording with it. */
  async push(signals: Signals): Promise<Pick<StationUpdate, 'prediction' | 'preview'> | undefined> {
    const { predictor } = this;
    try {
      const prediction = await predictor?.push(signals);
      if (!prediction || predictor !== this.predictor) return undefined;
      const latest = prediction.estimates.at(-1);
      if (this.isPreview) return { preview: prediction };
      if (!latest) return { prediction };
      this.obstacle = latest.status === 'unusable' ? latest.reasons?.[0] : undefined;
      this.degraded = latest.status === 'degraded';
      return { prediction };
    } catch (error) {
      this.drop();
      this.obstacle = {
        code: 'model-stopped',
        message: `The model stopped (${messageOf(error)}); open the live view again.`,
      };
      return undefined;
    }
  }
}

import type { Prediction, PredictorOptions } from '../../models/predictor';
import type { EmgLayout, Signals } from '../../recording/types';
import { messageOf, Refusal } from '../../recording/refusal';
import { get } from '../../storage/tables';

/** The live model, if there is one. Calls take turns, so a model is never freed while it is at work. */
export class Estimation {
  /** The channels that the estimate depends on. */
  channels: number[] | undefined;
  failure: string | undefined;
  private options: Partial<PredictorOptions> = {};

  async use(modelId: string | undefined, layout: EmgLayout | undefined): Promise<void> {
    if (!modelId) return;
    if (!layout) throw new Refusal('No EMG is connected; connect a device first.');
    await get('models', modelId).catch((error) => (this.failure = messageOf(error)));
  }

  configure(options: Partial<PredictorOptions>): void {
    this.options = { ...this.options, ...options };
  }

  async push(signals: Signals): Promise<Prediction | undefined> {
    return void signals;
  }
}

import { DRAFT } from '../../../models/catalogue';
import type { Task } from '../../../recording/types';
import { tryModel } from '../../platform/jobs/training-worker';
import type { Station } from '../../station/types';

/** Shows what the efforts so far make of the EMG. Its models are never stored, and drive nothing. */
export class Preview {
  private busy = false;
  private ended = false;

  constructor(private readonly station: Pick<Station, 'useModel'>) {}

  async refit(trialIds: string[], { jointAngleDeg }: Task): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    try {
      const { model, report } = await tryModel({ trialIds }, DRAFT);
      if (!this.ended)
        await this.station.useModel(report.verdict.grade === 'poor' ? undefined : model, { jointAngleDeg });
    } catch {
      // The same failure shows itself when the model is trained.
    } finally {
      this.busy = false;
    }
  }

  end(): Promise<void> {
    this.ended = true;
    return this.station.useModel(undefined);
  }
}

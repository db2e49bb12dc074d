import { reasonOf, type Reason } from '../../recording/refusal';
import { onRecordsChange } from '../../storage/changes';
import type { OpenRecords } from '../platform/access/open-records.svelte';
import type { Station } from '../station/types';
import type { ModelTerms } from '../station/worker/messages';
import { modelObstacle, type VisitModel } from './models/models';
import { loadOverview } from './overview';

const termsOf = (model: VisitModel): ModelTerms => ({
  obstacle: modelObstacle(model),
  jointAngleDeg: model.task.jointAngleDeg,
});
const keyOf = (model?: VisitModel): string => JSON.stringify(model ? [model.id, termsOf(model)] : []);

/**
 * Keeps the station on the model in use for a visit's task, whichever page or tab changes that. The controller
 * outlives the live view, so no view can be left to do it.
 */
export class ModelFollower {
  visitId = $state<string>();
  /** Why the model could not be loaded. */
  failure = $state.raw<Reason>();
  /** The one that is running, for the controller's page to describe. */
  model = $state.raw<VisitModel>();
  private loadedKey = $state<string>();
  private wantedKey: string | undefined;
  private reading = Symbol();
  private stopListening: (() => void) | undefined;

  constructor(private readonly station: Pick<Station, 'useModel'>) {}

  /** The model stays loaded outside the live view, for the controller, but not for other records or electrodes. */
  watch({ state }: Station, openRecords: OpenRecords): void {
    $effect(() => {
      const open = openRecords.visitId ?? openRecords.subjectId ?? this.visitId;
      if (this.visitId && (open !== this.visitId || !state.acquisition)) void this.release();
    });
  }

  /** Until it is, the station's estimates are another model's. */
  isLoaded(model: VisitModel): boolean {
    return this.loadedKey === keyOf(model);
  }

  /** Loads the model afresh. */
  follow(visitId: string): Promise<void> {
    this.forget();
    this.visitId = visitId;
    this.stopListening = onRecordsChange(() => void this.refresh(visitId));
    return this.refresh(visitId);
  }

  release(): Promise<void> {
    this.forget();
    return this.station.useModel(undefined);
  }

  private forget(): void {
    this.stopListening?.();
    this.reading = Symbol();
    this.visitId =
      this.model =
      this.failure =
      this.loadedKey =
      this.wantedKey =
      this.stopListening =
        undefined;
  }

  private async refresh(visitId: string): Promise<void> {
    const reading = (this.reading = Symbol());
    // A visit that has been deleted has no model.
    const model = (await loadOverview(visitId).catch(() => undefined))?.current.model;
    const key = keyOf(model);
    if (reading !== this.reading || key === this.wantedKey) return;
    this.wantedKey = key;
    this.model = model;
    this.failure = this.loadedKey = undefined;
    const failure = await this.station
      .useModel(model?.id, model && termsOf(model))
      .then(() => undefined, reasonOf);
    if (key !== this.wantedKey) return;
    this.failure = failure;
    this.loadedKey = failure ? undefined : key;
  }
}

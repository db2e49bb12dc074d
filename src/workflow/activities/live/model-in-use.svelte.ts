import { untrack } from 'svelte';
import type { StoredModel } from '../../../storage/records';
import { openRecords } from '../../platform/access/open-records.svelte';
import { obstacleIn } from '../../station/obstacle';
import { station } from '../../station/station.svelte';
import { modelObstacle } from '../../visit/models/models';
import { ModelFollower } from '../../visit/model-follower.svelte';

export const modelFollower = new ModelFollower(station);

const layout = $derived(JSON.stringify(station.state.acquisition?.layout));

$effect.root(() => {
  // The model stays loaded outside the live view, for the controller, but not for another visit or subject.
  $effect(() => {
    const other = openRecords.visitId ?? openRecords.subjectId;
    if (modelFollower.visitId && other && other !== modelFollower.visitId) void modelFollower.release();
  });
  // Nor for other electrodes.
  $effect(() => {
    if (!layout && modelFollower.visitId) void modelFollower.release();
  });
});

/** Sets the visit's model running when a view opens, and tells the view whether estimates are that model's. */
export class ModelInUse {
  constructor(private readonly model: () => StoredModel) {
    const visitId = $derived(model().visitId);
    $effect(() => {
      const [id, ready] = [visitId, layout && !station.state.placementObstacle];
      if (ready) untrack(() => void modelFollower.follow(id));
    });
  }

  /** Why no estimate may be shown now. */
  get obstacle(): string | undefined {
    const model = this.model();
    const loading = modelFollower.isLoaded(model) ? undefined : 'The model is loading.';
    return modelObstacle(model) ?? modelFollower.failure ?? obstacleIn(station.state, 'estimated') ?? loading;
  }
}

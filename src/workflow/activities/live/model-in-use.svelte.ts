import { untrack } from 'svelte';
import type { Reason } from '../../../recording/refusal';
import { obstacleIn } from '../../station/obstacle';
import type { Context } from '../../visit/context';
import { modelObstacle, type VisitModel } from '../../visit/models/models';

/** Sets the visit's model running when a view opens, and tells the view whether estimates are that model's. */
export class ModelInUse {
  constructor(
    private readonly context: Context,
    private readonly model: () => VisitModel,
  ) {
    const { station, modelFollower } = context;
    const layout = $derived(JSON.stringify(station.state.acquisition?.layout));
    const visitId = $derived(model().visitId);
    // Derived, so that a passing stall does not load the model again.
    const placed = $derived(!station.state.placementObstacle);
    $effect(() => {
      const [id, ready] = [visitId, layout && placed];
      if (ready) untrack(() => void modelFollower.follow(id));
    });
  }

  /** Why no estimate may be shown now. */
  get obstacle(): Reason | undefined {
    const { station, modelFollower } = this.context;
    const model = this.model();
    const loading = modelFollower.isLoaded(model)
      ? undefined
      : { code: 'model-loading', message: 'The model is loading.' };
    return modelObstacle(model) ?? modelFollower.failure ?? obstacleIn(station.state, 'estimated') ?? loading;
  }
}

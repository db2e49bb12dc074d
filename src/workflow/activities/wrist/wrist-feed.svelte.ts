import type { Level, WristEstimate } from '../../../analysis/wrist/model';
import { reasonOf, type Reason } from '../../../recording/refusal';
import { obstacleIn } from '../../station/obstacle';
import type { LiveStation } from '../../station/station.svelte';
import type { StoredWristModel } from './wrist';

const STALE_S = 0.3;

/** The wrist angle of the station's stream, for as long as the view that made this lives. */
export class WristFeed {
  level = $state<Level>(0.95);
  estimate = $state.raw<WristEstimate>();
  private modelObstacle = $state.raw<Reason>();
  private readonly streamObstacle = $derived.by(() => obstacleIn(this.station.state, 'none'));

  constructor(
    private readonly station: LiveStation,
    model: () => StoredWristModel['model'],
  ) {
    const layout = $derived(station.state.acquisition?.layout);
    $effect(() => {
      this.estimate = this.modelObstacle = undefined;
      if (this.streamObstacle || !layout) return;
      station.worker.engine
        .followWrist(model(), this.level)
        .catch((error) => (this.modelObstacle = reasonOf(error)));
      const unsubscribe = station.subscribe(({ signals: { emg }, wrist = this.estimate }) => {
        this.estimate =
          wrist && emg.timesS[emg.timesS.length - 1] - wrist.timeS < STALE_S ? wrist : undefined;
      });
      return () => {
        unsubscribe();
        void station.worker.engine.followWrist();
      };
    });
  }

  get obstacle(): Reason | undefined {
    return this.streamObstacle ?? this.modelObstacle;
  }
}

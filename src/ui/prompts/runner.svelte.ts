import { GuidedRun, type Coach } from '../../workflow/prompts/guided-run.svelte';
import { station } from '../../workflow/station.svelte';

/** Holds a view's run for as long as its prompts are to be shown. */
export class Runner {
  run = $state.raw<GuidedRun>();

  /** Resolves to whether the last step was reached. */
  async lead(coach: Coach, firstIndex = 0): Promise<boolean> {
    this.run = new GuidedRun(station, coach, firstIndex);
    try {
      return await this.run.finished;
    } finally {
      this.run = undefined;
    }
  }
}

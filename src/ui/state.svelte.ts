import { Workflow } from '../workflow/workflow.svelte';
import { Router } from './router.svelte';
import { Sound } from './sound/sound.svelte';

/** The workflow, and what the screens themselves keep. */
export class App extends Workflow {
  readonly router = new Router(this.openRecords);
  readonly sound = new Sound(this.language);
  /** The deletion or move that the bar at the foot of the window offers to undo. */
  lastChange = $state.raw<{ text: string; undo: () => Promise<unknown> }>();
  /** Someone who needs the advanced links needs them again. */
  showsAdvanced = $state(false);

  override start(): void {
    this.router.watch();
    this.sound.watch();
    super.start();
  }
}

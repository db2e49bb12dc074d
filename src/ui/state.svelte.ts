import { Workflow } from '../workflow/workflow.svelte';
import { Router } from './router.svelte';
import { Sound } from './sound/sound.svelte';

/** The workflow, and what the screens themselves keep. */
export class App extends Workflow {
  readonly router = new Router(this.openRecords);
  readonly sound = new Sound(this.language);
  /** The deletion that the bar at the foot of the window offers to undo. */
  lastDeletion = $state<{ id: string; label: string }>();
  /** Someone who needs the advanced links needs them again. */
  showsAdvanced = $state(false);

  override start(): void {
    this.router.watch();
    this.sound.watch();
    super.start();
  }
}

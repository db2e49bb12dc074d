import { untrack } from 'svelte';
import type { OpenRecords } from '../platform/access/open-records.svelte';
import { backendFor } from '../platform/jobs/backend-choice';
import { LiveWorker } from './live-worker.svelte';
import { Simulator } from './simulator.svelte';
import { Slots } from './slots.svelte';
import { StreamState } from './state.svelte';
import type { Station } from './types';
import type { StationUpdate } from './worker/messages';

const HIDDEN = 'The window was hidden, so the prompts could not be seen.';

/** The devices, the simulator and the live worker. */
export class LiveStation implements Station {
  readonly worker = new LiveWorker();
  readonly slots = new Slots(this.worker);
  readonly simulator: Simulator;
  readonly state: StreamState;
  readonly connected = $derived.by(() => this.state.phase !== 'idle');

  constructor(private readonly openRecords: OpenRecords) {
    this.simulator = new Simulator(this.worker, this.slots, openRecords);
    this.state = new StreamState(this.worker, this.slots, openRecords);
  }

  watch(): void {
    const { state, worker } = this;
    this.simulator.watch();
    // Devices are connected beside the signal check.
    $effect(
      () =>
        void (state.checkedVisitId = this.connected ? untrack(() => this.openRecords.visitId) : undefined),
    );
    $effect(() => {
      if (!state.recording) return;
      const interrupt = (): void => void (document.hidden && worker.engine.interrupt(undefined, HIDDEN));
      document.addEventListener('visibilitychange', interrupt);
      return () => document.removeEventListener('visibilitychange', interrupt);
    });
  }

  subscribe(listener: (update: StationUpdate) => void): () => void {
    this.worker.onUpdate.add(listener);
    return () => void this.worker.onUpdate.delete(listener);
  }

  cue: Station['cue'] = (cue) => void this.worker.engine.cue($state.snapshot(cue));

  startTrial: Station['startTrial'] = async (fields) =>
    this.worker.accept(await this.worker.engine.startTrial($state.snapshot(fields)));

  endTrial: Station['endTrial'] = async (problem) => {
    const [trial, status] = await this.worker.engine.endTrial(problem);
    this.worker.accept(status);
    return trial;
  };

  useModel: Station['useModel'] = (model, terms) =>
    this.worker.engine.useModel(model, backendFor('live'), terms);

  configure: Station['configure'] = (options) => void this.worker.engine.configure($state.snapshot(options));

  disconnect = async (): Promise<void> =>
    void (await Promise.all([this.slots.emg.close(), this.slots.force.close()]));
}

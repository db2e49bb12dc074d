import { simulatedMuscles } from '../../devices/simulator/muscles';
import { SIMULATOR_DEFAULTS } from '../../devices/simulator/subject';
import type { Task } from '../../recording/types';
import { get } from '../../storage/tables';
import type { OpenRecords } from '../platform/access/open-records.svelte';
import type { LiveWorker } from './live-worker.svelte';
import type { Slots } from './slots.svelte';

export const FASTEST = 200;

/** The simulated subject as a source. */
export class Simulator {
  /** All but the seed and the EMG take effect at once. */
  readonly switches = $state({ ...SIMULATOR_DEFAULTS, speed: 1, emg: true });

  constructor(
    private readonly worker: LiveWorker,
    private readonly slots: Slots,
    private readonly openRecords: OpenRecords,
  ) {}

  watch(): void {
    $effect(() => {
      const { speed: wanted, ...options } = $state.snapshot(this.switches);
      const kind = this.slots.emg.spec?.kind;
      const speed = kind === 'simulator' ? Math.min(FASTEST, Math.max(1, wanted || 1)) : 1;
      this.worker.accelerated = speed > 1 && !options.silent;
      if (kind) void this.worker.engine.setPace(speed, options);
    });
  }

  /** Its muscles are those of `task`, or else of the open visit's. */
  async connect(task?: Task): Promise<void> {
    const { slots, openRecords } = this;
    await slots.force.close();
    const { region } =
      task ?? (openRecords.visitId ? (await get('visits', openRecords.visitId)).task : undefined) ?? {};
    const options = { ...$state.snapshot(this.switches), region };
    await slots.emg.open({ kind: 'simulator', options });
    if (!options.emg)
      await slots.emg.chooseChannels(simulatedMuscles(region).map((name) => ({ name, used: false })));
  }
}

import { simulatedMuscles } from '../../devices/simulator/muscles';
import { SIMULATOR_DEFAULTS } from '../../devices/simulator/subject';
import { get } from '../../storage/tables';
import { openRecords } from '../platform/access/open-records.svelte';
import { liveWorker } from './live-worker.svelte';
import { slots } from './slots.svelte';

export const FASTEST = 200;

/** The simulated subject's switches. All but the seed and the EMG take effect at once. */
export const simulator = $state({ ...SIMULATOR_DEFAULTS, speed: 1, emg: true });

$effect.root(() => {
  $effect(() => {
    const { speed: wanted, ...options } = $state.snapshot(simulator);
    const kind = slots.emg.spec?.kind;
    const speed = kind === 'simulator' ? Math.min(FASTEST, Math.max(1, wanted || 1)) : 1;
    liveWorker.accelerated = speed > 1 && !options.silent;
    if (kind) void liveWorker.engine.setPace(speed, options);
  });
});

export async function connectSimulator(): Promise<void> {
  await slots.force.close();
  const { region } = openRecords.visitId ? (await get('visits', openRecords.visitId)).task : {};
  const options = { ...$state.snapshot(simulator), region };
  await slots.emg.open({ kind: 'simulator', options });
  if (!options.emg)
    await slots.emg.chooseChannels(simulatedMuscles(region).map((name) => ({ name, used: false })));
}

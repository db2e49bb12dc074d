import { untrack } from 'svelte';
import { hasEmg } from '../../recording/force-alone';
import { holdUpdates } from '../platform/offline/installation.svelte';
import { openRecords } from '../platform/access/open-records.svelte';
import { controllerPhase } from './phase.svelte';
import { backendFor } from '../platform/jobs/backend-choice';
import { liveWorker } from './live-worker.svelte';
import { signalCheck } from './signal-check.svelte';
import { leadingSlot, slots } from './slots.svelte';
import type { Station, StationState } from './types';
import { keepAwake } from './wake-lock';

const NO_SIGNAL = {
  idle: 'No EMG is connected.',
  connecting: 'Waiting for the EMG.',
  stalled: 'The EMG has stopped arriving. Check the device, its battery and its cable.',
  reconnecting: 'The link to the EMG was lost. Sinew reconnects as soon as the device is back.',
  streaming: undefined,
};
const NO_FORCE = 'No force is arriving. Check the sensor, its battery and its cable.';
const CRASHED = 'The background worker stopped; your records are safe, so reload the page.';
const UNCHECKED =
  'The signal has not been checked for this visit; place the electrodes on its side, and check it.';
const HIDDEN = 'The window was hidden, so the prompts could not be seen.';

const phase = $derived.by((): StationState['phase'] => {
  const slot = leadingSlot();
  if (slot.phase === 'idle' || slot.phase === 'reconnecting') return slot.phase;
  if (slot.phase === 'connecting' || !liveWorker.status('acquisition')) return 'connecting';
  return liveWorker.quiet ? 'stalled' : 'streaming';
});
const forceAttached = $derived(
  liveWorker.status('reading') !== undefined &&
    (slots.force.spec ? slots.force.fresh : slots.emg.phase === 'open'),
);
const linkProblem = $derived(liveWorker.crashed ? CRASHED : leadingSlot().problem);
const streamObstacle = $derived(
  phase === 'streaming'
    ? liveWorker.status('obstacle')
    : (linkProblem ?? (leadingSlot().role === 'force' ? NO_FORCE : NO_SIGNAL[phase])),
);

const obstacle = $derived(
  streamObstacle ??
    liveWorker.status('channelProblems')?.find(({ severity }) => severity === 'unusable')?.message,
);

const state: StationState = {
  get phase() {
    return phase;
  },
  get acquisition() {
    return phase === 'idle' ? undefined : liveWorker.status('acquisition');
  },
  get forceAttached() {
    return forceAttached;
  },
  get channelProblems() {
    return liveWorker.status('channelProblems') ?? [];
  },
  get problem() {
    return liveWorker.status('recordingFailure') ?? linkProblem ?? slots.force.problem;
  },
  get obstacle() {
    return obstacle;
  },
  get estimateObstacle() {
    return streamObstacle ?? liveWorker.status('estimateObstacle');
  },
  get placementObstacle() {
    const layout = this.acquisition?.layout;
    if (layout && !hasEmg(layout)) return undefined;
    return phase === 'idle' || signalCheck.visitId === openRecords.visitId ? undefined : UNCHECKED;
  },
  get recording() {
    return liveWorker.status('recording') ?? false;
  },
  get interruption() {
    return liveWorker.status('interruption');
  },
  get steerable() {
    return slots.emg.spec?.kind === 'simulator';
  },
};

const connected = $derived(phase !== 'idle');
// Rests, live use and controller output all pass with nobody touching the laptop.
const unattended = $derived(
  state.recording ||
    controllerPhase.now === 'on' ||
    ((connected || slots.force.phase !== 'idle') && openRecords.visitId !== undefined),
);

$effect.root(() => {
  $effect(() => (connected ? holdUpdates() : undefined));
  $effect(() => (unattended ? keepAwake() : undefined));
  // Devices are connected beside the signal check.
  $effect(() => void (signalCheck.visitId = connected ? untrack(() => openRecords.visitId) : undefined));
  $effect(() => {
    if (!state.recording) return;
    const interrupt = (): void => void (document.hidden && liveWorker.engine.interrupt(undefined, HIDDEN));
    document.addEventListener('visibilitychange', interrupt);
    return () => document.removeEventListener('visibilitychange', interrupt);
  });
});

export const station: Station = {
  state,
  subscribe(listener) {
    liveWorker.onUpdate.add(listener);
    return () => void liveWorker.onUpdate.delete(listener);
  },
  cue: (cue) => void liveWorker.engine.cue($state.snapshot(cue)),
  startTrial: async (fields) =>
    liveWorker.accept(await liveWorker.engine.startTrial($state.snapshot(fields))),
  async endTrial(problem) {
    const [trial, status] = await liveWorker.engine.endTrial(problem);
    liveWorker.accept(status);
    return trial;
  },
  useModel: (modelId, terms) => liveWorker.engine.useModel(modelId, backendFor('live'), terms),
  configure: (options) => void liveWorker.engine.configure($state.snapshot(options)),
  disconnect: async () => void (await Promise.all([slots.emg.close(), slots.force.close()])),
};

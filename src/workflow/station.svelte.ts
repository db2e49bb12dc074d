import { backendPreference } from './backend-preference';
import { holdUpdates } from './installation.svelte';
import type { Station, StationState } from './station-types';
import { live } from './station/live.svelte';
import { slots } from './station/slots.svelte';
import { keepAwake } from './station/wake-lock';

const NO_SIGNAL = {
  idle: 'No EMG is connected.',
  connecting: 'Waiting for the EMG.',
  stalled: 'The EMG has stopped arriving. Check the device, its battery and its cable.',
  reconnecting: 'The link to the EMG was lost. Sinew reconnects as soon as the device is back.',
  streaming: undefined,
};
const CRASHED = 'The background worker stopped; your records are safe, so reload the page.';
const HIDDEN = 'The window was hidden, so the prompts could not be seen.';

const phase = $derived.by((): StationState['phase'] => {
  if (slots.emg.phase === 'idle' || slots.emg.phase === 'reconnecting') return slots.emg.phase;
  if (slots.emg.phase === 'connecting' || !live.status('acquisition')) return 'connecting';
  return live.quiet ? 'stalled' : 'streaming';
});
const forceAttached = $derived(
  live.status('reading') !== undefined && (slots.force.spec ? slots.force.fresh : slots.emg.phase === 'open'),
);
const linkProblem = $derived(live.crashed ? CRASHED : slots.emg.problem);
const unusable = $derived(
  phase === 'streaming' ? live.status('unusable') : (linkProblem ?? NO_SIGNAL[phase]),
);

const state: StationState = {
  get phase() {
    return phase;
  },
  get acquisition() {
    return phase === 'idle' ? undefined : live.status('acquisition');
  },
  get forceAttached() {
    return forceAttached;
  },
  get channelProblems() {
    return live.status('channelProblems') ?? [];
  },
  get problem() {
    return live.status('recordingFailure') ?? linkProblem ?? slots.force.problem;
  },
  get unusable() {
    return unusable;
  },
  get recording() {
    return live.status('recording') ?? false;
  },
  get interruption() {
    return live.status('interruption');
  },
  get steerable() {
    return slots.emg.spec?.kind === 'simulator';
  },
};

const connected = $derived(phase !== 'idle');

$effect.root(() => {
  $effect(() => (connected ? holdUpdates() : undefined));
  $effect(() => {
    if (!state.recording) return;
    const interrupt = (): void => void (document.hidden && live.engine.interrupt(undefined, HIDDEN));
    document.addEventListener('visibilitychange', interrupt);
    const letSleep = keepAwake();
    return () => {
      document.removeEventListener('visibilitychange', interrupt);
      letSleep();
    };
  });
});

const addressed = (): URLSearchParams => new URLSearchParams(globalThis.location?.hash.split('?')[1]);
let modelVisitId: string | undefined;

// A model outlives the live view, for a controller's sake, but must never meet the next subject's arm.
globalThis.addEventListener?.('hashchange', () => {
  const other = addressed().get('visitId') ?? addressed().get('subjectId');
  if (modelVisitId && other && other !== modelVisitId) void station.useModel(undefined);
});

export const station: Station = {
  state,
  subscribe(listener) {
    live.onUpdate.add(listener);
    return () => void live.onUpdate.delete(listener);
  },
  cue: (cue) => void live.engine.cue($state.snapshot(cue)),
  startTrial: async (fields) => live.accept(await live.engine.startTrial($state.snapshot(fields))),
  async endTrial(problem) {
    const [trial, status] = await live.engine.endTrial(problem);
    live.accept(status);
    return trial;
  },
  useModel(modelId) {
    modelVisitId = modelId && (addressed().get('visitId') ?? undefined);
    return live.engine.useModel(modelId, backendPreference());
  },
  configure: (options) => void live.engine.configure($state.snapshot(options)),
  disconnect: async () => void (await Promise.all([slots.emg.close(), slots.force.close()])),
};

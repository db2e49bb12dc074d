import { hasEmg } from '../../recording/force-alone';
import type { Reason } from '../../recording/refusal';
import type { Acquisition } from '../../recording/types';
import type { ChannelProblem } from '../../signal/quality/monitor';
import type { OpenRecords } from '../platform/access/open-records.svelte';
import type { LiveWorker } from './live-worker.svelte';
import { channelReason } from './obstacle';
import type { Slots } from './slots.svelte';
import type { StationState } from './types';

const NO_SIGNAL = {
  idle: { code: 'no-emg', message: 'No EMG is connected.' },
  connecting: { code: 'emg-awaited', message: 'Waiting for the EMG.' },
  stalled: {
    code: 'emg-stalled',
    message: 'The EMG has stopped arriving. Check the device, its battery and its cable.',
  },
  reconnecting: {
    code: 'emg-link-lost',
    message: 'The link to the EMG was lost. Sinew reconnects as soon as the device is back.',
  },
  streaming: undefined,
};
const NO_FORCE: Reason = {
  code: 'force-stalled',
  message: 'No force is arriving. Check the sensor, its battery and its cable.',
};
const CRASHED: Reason = {
  code: 'worker-crashed',
  message: 'The background worker stopped; your records are safe, so reload the page.',
};
const UNCHECKED: Reason = {
  code: 'signal-unchecked',
  message: 'The signal has not been checked for this visit; place the electrodes on its side, and check it.',
};

const coded = (code: string, message?: string): Reason | undefined =>
  message === undefined ? undefined : { code, message };

/** What the slots and the live worker say of the stream, as one state. */
export class StreamState implements StationState {
  /** A visit is one electrode placement, so a signal that was checked for one visit says nothing of another. */
  checkedVisitId = $state<string>();

  constructor(
    private readonly worker: LiveWorker,
    private readonly slots: Slots,
    private readonly openRecords: OpenRecords,
  ) {}

  readonly phase = $derived.by((): StationState['phase'] => {
    const { phase } = this.slots.leading;
    if (phase === 'idle' || phase === 'reconnecting') return phase;
    if (phase === 'connecting' || !this.worker.status('acquisition')) return 'connecting';
    return this.worker.quiet ? 'stalled' : 'streaming';
  });

  readonly forceAttached = $derived.by(() => {
    const { emg, force } = this.slots;
    return this.worker.status('reading') !== undefined && (force.spec ? force.fresh : emg.phase === 'open');
  });

  private readonly linkProblem = $derived.by(() =>
    this.worker.crashed ? CRASHED : this.slots.leading.problem,
  );

  private readonly streamObstacle = $derived.by(() => {
    if (this.phase === 'streaming') return this.worker.status('obstacle');
    return this.linkProblem ?? (this.slots.leading.role === 'force' ? NO_FORCE : NO_SIGNAL[this.phase]);
  });

  readonly obstacle = $derived.by(
    () =>
      this.streamObstacle ??
      this.channelProblems
        .filter(({ severity }) => severity === 'unusable')
        .map(channelReason)
        .at(0),
  );

  get acquisition(): Acquisition | undefined {
    return this.phase === 'idle' ? undefined : this.worker.status('acquisition');
  }
  get channelProblems(): ChannelProblem[] {
    return this.worker.status('channelProblems') ?? [];
  }
  get problem(): string | undefined {
    return (
      this.worker.status('recordingFailure') ?? this.linkProblem?.message ?? this.slots.force.problem?.message
    );
  }
  get estimateObstacle(): Reason | undefined {
    return this.streamObstacle ?? this.worker.status('estimateObstacle');
  }
  get forceObstacle(): Reason | undefined {
    return this.forceAttached ? this.worker.status('unscaled') : undefined;
  }
  get placementObstacle(): Reason | undefined {
    const layout = this.acquisition?.layout;
    if (layout && !hasEmg(layout)) return undefined;
    return this.phase === 'idle' || this.checkedVisitId === this.openRecords.visitId ? undefined : UNCHECKED;
  }
  get recording(): boolean {
    return this.worker.status('recording') ?? false;
  }
  get interruption(): Reason | undefined {
    return coded(
      this.worker.status('recordingFailure') ? 'storage-full' : 'interrupted',
      this.worker.status('interruption'),
    );
  }
  get steerable(): boolean {
    return this.slots.emg.spec?.kind === 'simulator';
  }
}

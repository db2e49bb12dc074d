import { proxy, wrap, type Remote } from 'comlink';
import { SvelteMap } from 'svelte/reactivity';
import type { LiveApi } from '../../../workers/live';
import type { StationUpdate } from './worker/messages';
import type { LiveStatus } from './worker/status';

const QUIET_MS = 300;
/** After the page itself was busy, the samples that queued up meanwhile get this long to come through. */
const GRACE_MS = 60;

function notify<T>(listeners: Set<(value: T) => void>, value: T): void {
  for (const listener of [...listeners]) {
    try {
      listener(value);
    } catch (error) {
      reportError(error);
    }
  }
}

/** The page's end of the live worker, which starts on first use. */
export class LiveWorker {
  /** No EMG has come through lately. */
  quiet = $state(true);
  crashed = $state(false);
  /** A source that runs faster than life waits for the page, so a pause in it is no fault. */
  accelerated = false;
  readonly onUpdate = new Set<(update: StationUpdate) => void>();
  /** Called about twenty times a second, in a hidden tab too. */
  readonly onHeartbeat = new Set<() => void>();
  private readonly fields = new SvelteMap<string, unknown>();
  private readonly texts = new Map<string, string | undefined>();
  private api: Remote<LiveApi> | undefined;
  private sequence = 0;
  private updatedMs = 0;
  private suspectedMs: number | undefined;

  get engine(): Remote<LiveApi>['engine'] {
    return this.start().engine;
  }

  start(): Remote<LiveApi> {
    return (this.api ??= this.launch());
  }

  /** Reactive, and only to this field. */
  status<Key extends keyof LiveStatus>(key: Key): LiveStatus[Key] | undefined {
    return this.fields.get(key) as LiveStatus[Key] | undefined;
  }

  accept({ sequence, ...status }: LiveStatus): void {
    if (sequence < this.sequence) return;
    this.sequence = sequence;
    for (const [key, value] of Object.entries(status)) {
      const text = JSON.stringify(value);
      if (text !== this.texts.get(key)) this.fields.set(key, value);
      this.texts.set(key, text);
    }
  }

  /** EMG has just come, or is about to. */
  markFresh(): void {
    this.updatedMs = Date.now();
    this.suspectedMs = undefined;
    this.quiet = false;
    this.crashed = false;
  }

  private launch(): Remote<LiveApi> {
    const worker = new Worker(new URL('../../../workers/live.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () => (this.crashed = true));
    const api = wrap<LiveApi>(worker);
    void api.listen(proxy((status, update) => this.hear(status, update)));
    // In case the worker itself hangs.
    setInterval(() => this.beat(), 50);
    return api;
  }

  private hear(status: LiveStatus, update?: StationUpdate): void {
    this.accept(status);
    if (!update) return this.beat();
    this.markFresh();
    notify(this.onUpdate, update);
  }

  private beat(): void {
    const nowMs = Date.now();
    const { lumpsApartS = 0 } = this.status('emgHealth') ?? this.status('forceHealth') ?? {};
    if (!this.accelerated && nowMs - this.updatedMs > QUIET_MS + 1000 * lumpsApartS) {
      if (nowMs - (this.suspectedMs ??= nowMs) >= GRACE_MS) this.quiet = true;
    }
    notify(this.onHeartbeat, undefined);
  }
}

import { createSubscriber } from 'svelte/reactivity';
import type { FatigueState } from '../../../analysis/fatigue/monitor';
import type { OpenRecords } from '../../platform/access/open-records.svelte';
import type { LiveStation } from '../../station/station.svelte';
import type { StationUpdate } from '../../station/worker/messages';

/** A fast simulation completes windows quicker than they are worth drawing. */
const REFRESH_MS = 400;

export class LiveFatigue {
  private heard: { key: string; lastS: number; state?: FatigueState } | undefined;
  private askedKey: string | undefined;

  constructor(
    private readonly station: LiveStation,
    private readonly openRecords: OpenRecords,
  ) {}

  /** Reactive. The live worker follows the stream for as long as anything on the page reads this. */
  get current(): FatigueState | undefined {
    this.subscribe();
    return this.key === this.heard?.key ? this.heard.state : undefined;
  }

  private get key(): string {
    return JSON.stringify([this.openRecords.visitId, this.station.state.acquisition?.layout]);
  }

  private readonly subscribe = createSubscriber((refresh) => {
    let shown = this.heard?.state;
    const unsubscribe = this.station.subscribe((update) => this.follow(update));
    const timer = setInterval(() => {
      if (shown !== this.heard?.state) refresh();
      shown = this.heard?.state;
    }, REFRESH_MS);
    return () => {
      unsubscribe();
      clearInterval(timer);
      if (this.askedKey) this.ask(undefined);
    };
  });

  private ask(key: string | undefined): void {
    this.askedKey = key;
    void this.station.worker.engine.followFatigue(key);
  }

  private follow({ signals: { emg }, fatigue }: StationUpdate): void {
    const { key, heard } = this;
    if (key !== this.askedKey) return this.ask(key);
    // Another source starts its clock afresh.
    const before = heard?.key === key && emg.timesS[0] >= heard.lastS ? heard.state : undefined;
    this.heard = { key, lastS: emg.timesS[0], state: fatigue ?? before };
  }
}

import { createSubscriber } from 'svelte/reactivity';
import type { FatigueState } from '../../../analysis/fatigue/monitor';
import { openRecords } from '../../platform/access/open-records.svelte';
import { liveWorker } from '../../station/live-worker.svelte';
import { station } from '../../station/station.svelte';
import type { StationUpdate } from '../../station/types';

/** A fast simulation completes windows quicker than they are worth drawing. */
const REFRESH_MS = 400;

let heard: { key: string; lastS: number; state?: FatigueState } | undefined;
let askedKey: string | undefined;

const keyNow = (): string => JSON.stringify([openRecords.visitId, station.state.acquisition?.layout]);

function ask(key: string | undefined): void {
  askedKey = key;
  void liveWorker.engine.followFatigue(key);
}

function follow({ signals: { emg }, fatigue }: StationUpdate): void {
  const key = keyNow();
  if (key !== askedKey) return ask(key);
  // Another source starts its clock afresh.
  const before = heard?.key === key && emg.timesS[0] >= heard.lastS ? heard.state : undefined;
  heard = { key, lastS: emg.timesS[0], state: fatigue ?? before };
}

const subscribe = createSubscriber((refresh) => {
  let shown = heard?.state;
  const unsubscribe = station.subscribe(follow);
  const timer = setInterval(() => {
    if (shown !== heard?.state) refresh();
    shown = heard?.state;
  }, REFRESH_MS);
  return () => {
    unsubscribe();
    clearInterval(timer);
    if (askedKey) ask(undefined);
  };
});

/** Reactive. The live worker follows the stream for as long as anything on the page reads this. */
export function liveFatigue(): FatigueState | undefined {
  subscribe();
  return keyNow() === heard?.key ? heard.state : undefined;
}

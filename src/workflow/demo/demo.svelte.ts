import type { DemoApi } from '../../../workers/demo';
import { SIMULATOR_DEFAULTS } from '../../devices/simulator/subject';
import { DRAFT } from '../../models/catalogue';
import { messageOf, Refusal } from '../../recording/refusal';
import { database } from '../../storage/database';
import { DEMO_SUBJECT_ID, DEMO_VISIT_ID } from '../../storage/demo';
import { eraseDemo } from '../../storage/erasure/deletions';
import { get, modelsOf } from '../../storage/tables';
import { JobWorker } from '../platform/jobs/job-worker';
import type { Controller } from '../station/controller.svelte';
import type { Simulator } from '../station/simulator.svelte';
import type { SourceSpec } from '../station/worker/sources';
import type { Context } from '../visit/context';
import { trainModel } from '../visit/models/model-store';
import { loadOverview } from '../visit/overview';
import { isOver } from '../visit/today';

/** Held while the demo's records are made or removed, in whichever tab. */
const LOCK = 'sinew-demo';

const worker = new JobWorker<DemoApi>(
  () => new Worker(new URL('../../../workers/demo.ts', import.meta.url), { type: 'module' }),
);

async function isWhole(): Promise<boolean> {
  const subject = await (await database()).get('subjects', DEMO_SUBJECT_ID);
  if (!subject?.goals || (await modelsOf(DEMO_VISIT_ID)).length === 0) return false;
  // Yesterday's could record nothing.
  return !isOver(await get('visits', DEMO_VISIT_ID));
}

/** `onReady` is called once there is a model. The history follows behind the live view. */
async function makeRecords(onReady: () => void): Promise<void> {
  if (await isWhole()) return onReady();
  await eraseDemo();
  const visit = await worker.run((api) => api.addToday());
  await trainModel(visit.id, (await loadOverview(visit.id)).current.data, { request: DRAFT });
  onReady();
  await worker.run((api) => api.addHistory(visit));
}

export class Demo {
  /** Why its history or its simulated subject is missing. */
  failure = $state<string>();
  /** The demo's own source, and the simulator's switches as it found them. */
  private source = $state.raw<{ spec?: SourceSpec; switches: Simulator['switches'] }>();
  private connecting = false;

  constructor(
    private readonly context: Context,
    private readonly controller: Controller,
  ) {}

  /** Its simulated subject must not follow the clinician into a real subject's visit. */
  watch(): void {
    $effect(() => {
      const id = this.context.openRecords.subject?.id;
      if (id && id !== DEMO_SUBJECT_ID && this.connected) void this.disconnect();
    });
  }

  get connected(): boolean {
    const { spec } = this.context.station.slots.emg;
    return !!spec && spec === this.source?.spec;
  }

  /** Why the demo would disturb real work, if it would. */
  private get obstacle(): string | undefined {
    const { slots } = this.context.station;
    if (this.controller.phase !== 'off')
      return 'The controller output is on; switch it off before you open the demo.';
    if (slots.force.phase !== 'idle' || (slots.emg.phase !== 'idle' && !this.connected))
      return 'A device is connected, and the demo would take its place; disconnect it on its visit’s page first.';
    return undefined;
  }

  /** Resolves once its visit has a model. */
  async prepare(): Promise<void> {
    if (this.obstacle) throw new Refusal(this.obstacle, 'device-in-use');
    this.failure = undefined;
    this.context.station.worker.start();
    await new Promise<void>((ready, fail) => {
      navigator.locks
        .request(LOCK, () => makeRecords(ready))
        .catch((error) => {
          this.failure = messageOf(error);
          fail(error);
        });
    });
  }

  /** Connects the simulated subject for the open visit, unless anything is in use. */
  async connect(): Promise<void> {
    if (this.obstacle || this.connected || this.connecting) return;
    this.connecting = true;
    const { simulator, slots } = this.context.station;
    const switches = this.source?.switches ?? $state.snapshot(simulator.switches);
    Object.assign(simulator.switches, SIMULATOR_DEFAULTS, { speed: 1, emg: true, fatigue: false });
    await simulator.connect().catch((error) => (this.failure = messageOf(error)));
    this.source = { spec: slots.emg.spec, switches };
    this.connecting = false;
  }

  async disconnect(): Promise<void> {
    const { connected, source } = this;
    this.source = undefined;
    if (!connected || !source) return;
    const { simulator, slots } = this.context.station;
    await slots.emg.close();
    Object.assign(simulator.switches, source.switches);
  }

  async remove(): Promise<void> {
    this.context.trainingOf(DEMO_VISIT_ID).cancel();
    await this.disconnect();
    await navigator.locks.request(LOCK, eraseDemo);
  }
}

import { transfer } from 'comlink';
import { problemOf } from '../../devices/connection/advice';
import { ByteLog } from '../../devices/connection/byte-log';
import { checkSettings } from '../../devices/decoding/fields';
import type { DeviceHealth } from '../../devices/connection/device-source';
import type { DeviceRole, DeviceSettings, Driver } from '../../devices/driver';
import { tared, UNSCALED, type ForceScale, type SensorReading } from '../../devices/force-scale';
import { Link, type LinkHost, type LinkState } from '../../devices/connection/link';
import { checkChoices, type DeviceChannelChoice } from '../../devices/connection/rig';
import type { Transport } from '../../devices/transports/transport';
import type { Reason } from '../../recording/refusal';
import type { LiveWorker } from './live-worker.svelte';
import {
  recallChannels,
  recallPort,
  recallScale,
  rememberBaudRate,
  rememberChannels,
  rememberScale,
} from './set-up';
import type { SourceSpec } from './worker/sources';

const BROKEN = { emg: 'The link to the EMG was broken.', force: 'The link to the force sensor was broken.' };
const LOST: Reason = {
  code: 'force-link-lost',
  message: 'The link to the force sensor was lost. Sinew reconnects as soon as the sensor is back.',
};

/** The connection for one role, EMG or force, and the source that fills it. */
export class Slot {
  spec = $state.raw<SourceSpec>();
  phase = $state<'idle' | LinkState['phase']>('idle');
  /** A device is connected here, and its frames are arriving. */
  fresh = $state(false);
  scale = $state.raw(UNSCALED);
  /** The device has not been tared since it was connected, or since it came back. */
  tareDue = $state(false);
  /** For a torque. */
  leverM = $state<number>();
  /** Nothing has been connected here since the page loaded. */
  untouched = true;
  readonly bytes = new ByteLog();
  private trouble = $state.raw<Omit<LinkState, 'phase'>>({});
  private device: { driver: Driver; link: Link; transport: Transport } | undefined;
  /** The force comes with its unit, so a gain that was found for bare counts does not hold. */
  private inUnits = false;
  private opening = false;
  private closed = Promise.resolve();

  constructor(
    readonly role: DeviceRole,
    private readonly worker: LiveWorker,
  ) {
    this.worker.onHeartbeat.add(() => {
      this.device?.link.check();
      this.fresh = this.device?.link.fresh ?? false;
      this.follow();
    });
  }

  get health(): DeviceHealth | undefined {
    return this.spec && this.worker.status(this.role === 'emg' ? 'emgHealth' : 'forceHealth');
  }

  /** Only the user can bring the device back, through `chooseAgain`. */
  get needsChooser(): boolean {
    return this.trouble.needsChooser ?? false;
  }

  readonly problem = $derived.by(() => {
    const { health, trouble } = this;
    if (this.phase === 'reconnecting') return trouble.problem ?? (this.role === 'force' ? LOST : undefined);
    return problemOf(trouble.problem, health);
  });

  readonly warning = $derived.by(() => this.health?.warning ?? this.trouble.warning);

  readonly isTorque = $derived.by(() => this.health?.columns.some(({ use }) => use === 'torque') ?? false);

  /** For a source that needs no device. */
  async open(spec: SourceSpec): Promise<void> {
    await this.close();
    await this.use(spec).catch(async (error) => {
      await this.close();
      throw error;
    });
    this.worker.markFresh();
    this.phase = 'open';
  }

  async connect(driver: Driver, settings: DeviceSettings, transport: Transport): Promise<void> {
    const link = this.linkTo(driver, settings, transport);
    await this.close();
    this.device = { driver, link, transport };
    this.phase = 'connecting';
    await this.openLink(link, this.use({ kind: 'device', driverId: driver.id, settings }));
  }

  /** Goes on with the same stream, and so with the same model, over a transport that was chosen anew. */
  async chooseAgain(transport: Transport): Promise<void> {
    const { device, spec } = this;
    if (!device || spec?.kind !== 'device') return;
    const link = this.linkTo(device.driver, spec.settings, transport);
    link.knownLook = device.link.knownLook;
    this.device = { ...device, link, transport };
    this.trouble = {};
    await this.openLink(link, device.link.close());
  }

  /** Changes the settings of the connected device, with no chooser. */
  async adjust(driver: Driver, settings: DeviceSettings): Promise<void> {
    if (!this.device || this.spec?.kind !== 'device') return;
    checkSettings(driver, settings);
    const samePort =
      JSON.stringify(driver.serial?.(settings)) === JSON.stringify(driver.serial?.(this.spec.settings));
    if ((driver.commands && !driver.bridge) || !samePort)
      await this.connect(driver, settings, this.device.transport);
    else await this.renew({ ...this.spec, settings });
  }

  close(): Promise<void> {
    const { device, spec } = this;
    this.device = undefined;
    this.spec = undefined;
    this.phase = 'idle';
    this.trouble = {};
    this.tareDue = false;
    return (this.closed = this.closed.then(async () => {
      await device?.link.close();
      if (spec) this.worker.accept(await this.worker.engine.open(this.role));
    }));
  }

  setScale(scale: ForceScale): void {
    rememberScale(this.spec, this.inUnits, scale);
    this.apply(scale);
  }

  tare(reading: SensorReading): void {
    this.setScale(tared(this.scale, reading));
    this.tareDue = false;
  }

  async chooseChannels(choices: DeviceChannelChoice[]): Promise<void> {
    checkChoices(choices);
    rememberChannels(this.spec, choices);
    await this.worker.engine.chooseChannels(choices);
  }

  private apply(scale: ForceScale): void {
    this.scale = { ...scale, leverM: this.leverM };
    void this.worker.engine.setScale(this.role, this.scale);
  }

  /** A new decoder for the device that is connected. */
  private renew(spec: SourceSpec): Promise<void> {
    if (this.device?.driver.bridge) this.device.link.restart();
    return this.use(spec);
  }

  private async use(spec: SourceSpec): Promise<void> {
    this.spec = spec;
    this.untouched = false;
    this.inUnits = false;
    this.scale = recallScale(spec, false);
    this.tareDue = spec.kind === 'device';
    this.opening = true;
    try {
      this.worker.accept(await this.worker.engine.open(this.role, spec, this.scale, recallChannels(spec)));
    } finally {
      this.opening = false;
    }
  }

  /** Acts on what the stream has shown of itself. */
  private follow(): void {
    const { spec, health } = this;
    if (!spec || !health || this.opening) return;
    if (health.outgrown) return void this.renew(spec);
    if (this.scale.leverM !== this.leverM) this.apply(this.scale);
    if (this.inUnits || !health.columns.some(({ kind, unit }) => kind === 'force' && unit)) return;
    this.inUnits = true;
    this.apply(recallScale(spec, true));
  }

  private linkTo(driver: Driver, settings: DeviceSettings, transport: Transport): Link {
    const host = this.host(() => rememberBaudRate(driver, settings, link.baudRate));
    const link: Link = new Link(
      transport,
      driver.commands?.(settings) ?? {},
      host,
      recallPort(driver, settings),
    );
    return link;
  }

  private async openLink(link: Link, ready: Promise<void>): Promise<void> {
    try {
      await ready;
      await link.open();
    } catch (error) {
      // The user has given up on this attempt.
      if (this.device?.link !== link) return;
      await this.close();
      throw error;
    }
  }

  private host(onFirstFrames: () => void): LinkHost {
    return {
      decode: (packet, arrivalMs) => {
        this.bytes.push(packet.bytes);
        return this.worker.engine.receive(this.role, transfer(packet, [packet.bytes.buffer]), arrivalMs);
      },
      interrupt: () => void this.worker.engine.interrupt(this.role, BROKEN[this.role]),
      sleep: (ms) => this.worker.engine.sleep(ms),
      report: ({ phase, ...trouble }) => {
        if (this.phase === 'connecting' && phase === 'open') onFirstFrames();
        // A device that was away may have restarted, and so have a new zero.
        if (this.phase === 'reconnecting' && phase === 'open') this.tareDue = true;
        this.phase = phase;
        if (JSON.stringify(trouble) !== JSON.stringify(this.trouble)) this.trouble = trouble;
      },
    };
  }
}

export class Slots {
  readonly emg: Slot;
  readonly force: Slot;

  constructor(worker: LiveWorker) {
    this.emg = new Slot('emg', worker);
    this.force = new Slot('force', worker);
  }

  /** The slot that paces the stream: the EMG's or, with force alone, the sensor's. */
  get leading(): Slot {
    return this.emg.phase === 'idle' && this.force.phase !== 'idle' ? this.force : this.emg;
  }

  /** The slot whose force counts: a sensor of its own takes the place of a force column. */
  get measuring(): Slot {
    return this.force.spec ? this.force : this.emg;
  }
}

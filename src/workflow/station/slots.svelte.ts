import { transfer } from 'comlink';
import { ByteLog } from '../../devices/byte-log';
import type { DeviceHealth } from '../../devices/device-source';
import type { Driver, Role, Settings } from '../../devices/driver';
import { checkSettings } from '../../devices/drivers/fields';
import { UNSCALED, type ForceScale } from '../../devices/force-scale';
import { Link, type LinkHost, type LinkState } from '../../devices/link';
import { recall, remember } from '../../devices/remembered';
import { checkChoices, type ChannelChoice } from '../../devices/rig';
import type { Transport } from '../../devices/transports/transport';
import { live } from './live.svelte';
import type { SourceSpec } from './sources';
import { offRateMessage } from './status';

const BROKEN = { emg: 'The link to the EMG was broken.', force: 'The link to the force sensor was broken.' };
const LOST = 'The link to the force sensor was lost. Sinew reconnects as soon as the sensor is back.';
/** These settings change how the bytes travel, not what the numbers mean. */
const LINK_SETTINGS = ['baudRate', 'parity', 'stopBits', 'rateHz', 'service', 'list'];

/** Muscle names and a force scale hold for one device, set up in one way. */
function setupKey(spec: SourceSpec): string | undefined {
  if (spec.kind !== 'device') return undefined;
  const meaning = Object.entries(spec.settings).filter(([key]) => !LINK_SETTINGS.includes(key));
  return `${spec.driverId} ${JSON.stringify(meaning.sort())}`;
}

/** The place of the EMG source, or of the force sensor, and what is connected there. */
export class Slot {
  spec = $state.raw<SourceSpec>();
  phase = $state<'idle' | LinkState['phase']>('idle');
  /** A device is connected here, and its frames are arriving. */
  fresh = $state(false);
  scale = $state.raw(UNSCALED);
  /** Nothing has been connected here since the page loaded. */
  untouched = true;
  readonly bytes = new ByteLog();
  private linkProblem = $state<string>();
  private device: { link: Link; transport: Transport } | undefined;

  private closed = Promise.resolve();

  constructor(readonly role: Role) {
    live.onBeat.add(() => {
      this.device?.link.check();
      this.fresh = this.device?.link.fresh ?? false;
    });
  }

  get health(): DeviceHealth | undefined {
    return this.spec && live.status(this.role === 'emg' ? 'emgHealth' : 'forceHealth');
  }

  readonly problem = $derived.by(() => {
    const { health } = this;
    if (this.phase === 'reconnecting') return this.linkProblem ?? (this.role === 'force' ? LOST : undefined);
    return health?.problem ?? this.linkProblem ?? (health?.offRate ? offRateMessage(health) : undefined);
  });

  /** For a source that needs no device. */
  async open(spec: SourceSpec): Promise<void> {
    await this.close();
    await this.use(spec).catch(async (error) => {
      await this.close();
      throw error;
    });
    live.freshen();
    this.phase = 'open';
  }

  async connect(driver: Driver, settings: Settings, transport: Transport): Promise<void> {
    const link = new Link(
      transport,
      driver.commands?.(settings) ?? {},
      this.host(),
      driver.serial?.(settings),
    );
    await this.close();
    [this.device, this.phase] = [{ link, transport }, 'connecting'];
    try {
      await this.use({ kind: 'device', driverId: driver.id, settings });
      await link.open();
    } catch (error) {
      // The user has given up on this attempt.
      if (this.device?.link !== link) return;
      await this.close();
      throw error;
    }
  }

  /** Changes the settings of the connected device, with no chooser. */
  async adjust(driver: Driver, settings: Settings): Promise<void> {
    if (!this.device || this.spec?.kind !== 'device') return;
    checkSettings(driver, settings);
    const samePort =
      JSON.stringify(driver.serial?.(settings)) === JSON.stringify(driver.serial?.(this.spec.settings));
    if (driver.commands || !samePort) await this.connect(driver, settings, this.device.transport);
    else await this.use({ ...this.spec, settings });
  }

  close(): Promise<void> {
    const { device, spec } = this;
    [this.device, this.spec, this.phase, this.linkProblem] = [undefined, undefined, 'idle', undefined];
    return (this.closed = this.closed.then(async () => {
      await device?.link.close();
      if (spec) live.accept(await live.engine.open(this.role));
    }));
  }

  setScale(scale: ForceScale): void {
    this.keep('scale', (this.scale = scale));
    void live.engine.setScale(this.role, scale);
  }

  async chooseChannels(choices: ChannelChoice[]): Promise<void> {
    checkChoices(choices);
    this.keep('channels', choices);
    await live.engine.chooseChannels(choices);
  }

  private keep(what: string, value: unknown): void {
    const key = this.spec && setupKey(this.spec);
    if (key) remember(`${what} ${key}`, value);
  }

  private async use(spec: SourceSpec): Promise<void> {
    const key = setupKey(spec);
    this.scale = recall<ForceScale>(`scale ${key}`) ?? UNSCALED;
    const choices = recall<ChannelChoice[]>(`channels ${key}`);
    [this.spec, this.untouched] = [spec, false];
    live.accept(await live.engine.open(this.role, spec, this.scale, choices));
  }

  private host(): LinkHost {
    return {
      decode: (packet, arrivalMs) => {
        this.bytes.push(packet.bytes);
        return live.engine.receive(this.role, transfer(packet, [packet.bytes.buffer]), arrivalMs);
      },
      interrupt: () => void live.engine.interrupt(this.role, BROKEN[this.role]),
      sleep: (ms) => live.engine.sleep(ms),
      report: ({ phase, problem }) => ([this.phase, this.linkProblem] = [phase, problem]),
    };
  }
}

export const slots = { emg: new Slot('emg'), force: new Slot('force') };

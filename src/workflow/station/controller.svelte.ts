import { controllerLine, type ControllerMessage } from '../../devices/controller-line';
import { ascii } from '../../devices/drivers/bytes';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort } from '../../devices/transports/serial-ports';
import { ignore } from '../../devices/transports/transport';
import type { Estimate } from '../../models/types';
import type { StationUpdate } from '../station-types';
import { station } from '../station.svelte';
import { controllerPhase } from './controller-phase.svelte';
import { live } from './live.svelte';
import { slots } from './slots.svelte';

/** An estimate that has had no successor for this long is stale. */
const STALE_MS = 200;
/** Room for about two lines, so that a slow receiver gets fewer lines and not older ones. */
const BUFFER_BYTES = 255;

export interface ControllerSettings {
  baudRate: number;
  horizonMs: number;
}

/** Sends each estimate to a second serial port. It never waits: a line that cannot go at once is dropped. */
class Controller {
  lastLine = $state('');
  dropped = $state(0);
  valid = $state(false);
  private transport: SerialTransport | undefined;
  private horizonMs = 0;
  private busy = false;
  private sequence = 0;
  private timeS = NaN;
  private estimatedMs = 0;

  async start({ baudRate, horizonMs }: ControllerSettings): Promise<void> {
    const transport = new SerialTransport(await choosePort('controller'));
    transport.options = { baudRate, bufferSize: BUFFER_BYTES };
    await this.stop();
    // Output that moves a machine never resumes unasked, so a lost port stays lost.
    await transport.open({ packet: ignore, gap: ignore, lost: () => void this.stop('lost') });
    [this.transport, this.horizonMs, controllerPhase.now] = [transport, horizonMs, 'on'];
    [this.busy, this.sequence, this.dropped] = [false, 0, 0];
    live.onUpdate.add(this.forward);
    live.onBeat.add(this.watch);
    live.start();
  }

  async stop(phase: 'off' | 'lost' = 'off'): Promise<void> {
    live.onUpdate.delete(this.forward);
    live.onBeat.delete(this.watch);
    this.busy = false;
    this.send(undefined);
    const { transport } = this;
    [this.transport, controllerPhase.now] = [undefined, phase];
    await transport?.close();
  }

  private readonly forward = ({ signals, prediction }: StationUpdate): void => {
    this.timeS = signals.emg.timesS[signals.emg.timesS.length - 1];
    const estimate = station.state.unusable ? undefined : prediction?.estimates.at(-1);
    if (estimate) this.estimatedMs = Date.now();
    if (estimate || (!prediction && this.valid)) this.send(estimate);
  };

  private readonly watch = (): void => {
    if (station.state.unusable || Date.now() - this.estimatedMs > STALE_MS) this.send(undefined);
  };

  private send(estimate: Estimate | undefined): void {
    const { transport } = this;
    if (!transport) return;
    const message: ControllerMessage = {
      sequence: this.sequence++,
      timeS: estimate?.timeS ?? this.timeS,
      estimate: estimate && { ...estimate, level: live.status('level') ?? NaN },
      forecast: estimate?.forecasts.find(({ horizonMs }) => horizonMs === this.horizonMs),
      rehearsal: slots.emg.spec !== undefined && slots.emg.spec.kind !== 'device',
    };
    this.valid = estimate !== undefined;
    if (this.busy) return void this.dropped++;
    [this.busy, this.lastLine] = [true, controllerLine(message)];
    transport.write(ascii(this.lastLine)).then(
      () => (this.busy = false),
      () => void (transport === this.transport && this.stop('lost')),
    );
  }
}

export const controller = new Controller();

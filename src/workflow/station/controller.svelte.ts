import { controllerLine, type ControllerMessage } from '../../devices/output/controller-line';
import { ascii } from '../../devices/decoding/bytes';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort } from '../../devices/transports/serial-ports';
import { ignore } from '../../devices/transports/transport';
import type { Estimate } from '../../models/estimate';
import type { LiveStation } from './station.svelte';
import type { StationUpdate } from './worker/messages';

/** An estimate that has had no successor for this long is stale. */
const STALE_MS = 200;
/** Room for about two lines, so that a slow receiver gets fewer lines and not older ones. */
const BUFFER_BYTES = 255;

export interface ControllerSettings {
  baudRate: number;
  horizonMs: number;
}

/** Sends each estimate to a second serial port. It never waits: a line that cannot go at once is dropped. */
export class Controller {
  phase = $state<'off' | 'on' | 'lost'>('off');
  lastLine = $state('');
  dropped = $state(0);
  valid = $state(false);
  private transport: SerialTransport | undefined;
  private horizonMs = 0;
  private busy = false;
  private sequence = 0;
  private timeS = NaN;
  private estimatedMs = 0;

  constructor(private readonly station: LiveStation) {}

  async start({ baudRate, horizonMs }: ControllerSettings): Promise<void> {
    const transport = new SerialTransport(await choosePort('controller'));
    transport.options = { baudRate, bufferSize: BUFFER_BYTES };
    await this.stop();
    // Output that moves a machine never resumes unasked, so a lost port stays lost.
    await transport.open({ packet: ignore, gap: ignore, lost: () => void this.stop('lost') });
    this.transport = transport;
    this.horizonMs = horizonMs;
    this.phase = 'on';
    this.busy = false;
    this.sequence = 0;
    this.dropped = 0;
    this.station.worker.onUpdate.add(this.forward);
    this.station.worker.onHeartbeat.add(this.watch);
    this.station.worker.start();
  }

  async stop(phase: 'off' | 'lost' = 'off'): Promise<void> {
    this.station.worker.onUpdate.delete(this.forward);
    this.station.worker.onHeartbeat.delete(this.watch);
    this.busy = false;
    this.send(undefined);
    const { transport } = this;
    this.transport = undefined;
    this.phase = phase;
    await transport?.close();
  }

  private readonly forward = ({ signals, prediction }: StationUpdate): void => {
    this.timeS = signals.emg.timesS[signals.emg.timesS.length - 1];
    const estimate = this.station.state.estimateObstacle ? undefined : prediction?.estimates.at(-1);
    if (estimate) this.estimatedMs = Date.now();
    if (estimate || (this.valid && (!prediction || this.station.state.estimateObstacle))) this.send(estimate);
  };

  private readonly watch = (): void => {
    if (this.station.state.estimateObstacle || Date.now() - this.estimatedMs > STALE_MS) this.send(undefined);
  };

  private send(estimate: Estimate | undefined): void {
    const { transport } = this;
    if (!transport) return;
    const message: ControllerMessage = {
      sequence: this.sequence++,
      timeS: estimate?.timeS ?? this.timeS,
      estimate: estimate && { ...estimate, level: this.station.worker.status('level') ?? NaN },
      forecast: estimate?.forecasts.find(({ horizonMs }) => horizonMs === this.horizonMs),
      rehearsal: (this.station.slots.emg.spec?.kind ?? 'device') !== 'device',
    };
    this.valid = estimate !== undefined;
    if (this.busy) return void this.dropped++;
    this.busy = true;
    this.lastLine = controllerLine(message);
    transport.write(ascii(this.lastLine)).then(
      () => (this.busy = false),
      () => void (transport === this.transport && this.stop('lost')),
    );
  }
}

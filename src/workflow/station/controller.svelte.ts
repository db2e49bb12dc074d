import { SILENCE_S, type Help } from '../../analysis/assistance/law';
import { controllerLine, type ControllerMessage } from '../../devices/output/controller-line';
import { ascii } from '../../devices/decoding/bytes';
import { BridgeTransport } from '../../devices/transports/bridge';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort } from '../../devices/transports/serial-ports';
import { ignore, type Transport } from '../../devices/transports/transport';
import type { Estimate } from '../../models/estimate';
import { Refusal, type Reason } from '../../recording/refusal';
import type { OutputMessage } from './output-message';
import type { LiveStation } from './station.svelte';
import type { StationUpdate } from './worker/messages';

const REMINDER_MS = 40;
/** Room for about two lines, so that a slow receiver gets fewer lines and not older ones. */
const BUFFER_BYTES = 255;

export interface ControllerSettings {
  baudRate: number;
  horizonMs: number;
}

/** Sends each estimate to a serial port or the `sinew` command. A line that cannot go at once is dropped. */
export class Controller {
  phase = $state<'off' | 'on' | 'lost'>('off');
  lastLine = $state('');
  dropped = $state(0);
  valid = $state(false);
  /** Through the command, and not a serial port. */
  bridged = $state(false);
  /** Why the command ended the output. */
  loss = $state.raw<Reason>();
  /** What is known of the running model, for the command. */
  help = $state.raw<Help>();
  warning: Reason | undefined;
  private transport: Transport | undefined;
  private horizonMs = 0;
  private busy = false;
  private sequence = 0;
  private timeS = NaN;
  private latest: { estimate?: Estimate; arrivalMs: number; atMs: number } = { arrivalMs: 0, atMs: 0 };

  constructor(private readonly station: LiveStation) {}

  async start({ baudRate, horizonMs }: ControllerSettings): Promise<void> {
    const transport = new SerialTransport(await choosePort('controller'));
    transport.options = { baudRate, bufferSize: BUFFER_BYTES };
    await this.stop();
    // Output that moves a machine never resumes unasked, so a lost port stays lost.
    await transport.open({ packet: ignore, gap: ignore, lost: () => void this.stop('lost') });
    this.horizonMs = horizonMs;
    this.begin(transport, false);
  }

  async startBridged(address: string): Promise<void> {
    const transport = new BridgeTransport('output', address);
    await this.stop();
    // The command's first record says that this tab, and no other, may send.
    await new Promise((admitted, refused) => {
      const lost = (why?: Reason): void => {
        refused(new Refusal(why?.message ?? '', why?.code));
        this.loss = why;
        if (transport === this.transport) void this.stop('lost');
      };
      transport.open({ packet: admitted, gap: ignore, lost }).catch(refused);
    });
    this.begin(transport, true);
    // Left to itself, a busy browser may keep the connection open for a while.
    addEventListener('pagehide', () => void (transport === this.transport && this.stop()), { once: true });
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

  private begin(transport: Transport, bridged: boolean): void {
    this.transport = transport;
    this.bridged = bridged;
    this.loss = undefined;
    this.phase = 'on';
    this.busy = false;
    this.sequence = 0;
    this.dropped = 0;
    this.station.worker.onUpdate.add(this.forward);
    this.station.worker.onHeartbeat.add(this.watch);
    this.station.worker.start();
  }

  private readonly forward = ({ signals, prediction, arrivalMs }: StationUpdate): void => {
    this.timeS = signals.emg.timesS[signals.emg.timesS.length - 1];
    const estimate = this.station.state.estimateObstacle ? undefined : prediction?.estimates.at(-1);
    if (estimate) this.latest = { estimate, arrivalMs, atMs: Date.now() };
    if (estimate || (this.valid && (!prediction || this.station.state.estimateObstacle))) this.send(estimate);
  };

  private readonly watch = (): void => {
    const { estimate, atMs } = this.latest;
    if (this.station.state.estimateObstacle || Date.now() - atMs > 1000 * SILENCE_S) this.send(undefined);
    // The command takes silence for a page that has gone, and would then cut help with no ramp.
    else if (this.bridged && this.valid && Date.now() - atMs > REMINDER_MS) this.send(estimate);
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
    this.lastLine = this.bridged
      ? JSON.stringify(this.forCommand(message, estimate))
      : controllerLine(message);
    transport.write(ascii(this.lastLine)).then(
      () => (this.busy = false),
      () => void (transport === this.transport && this.stop('lost')),
    );
  }

  private forCommand({ rehearsal, estimate: sent }: ControllerMessage, estimate?: Estimate): OutputMessage {
    if (!sent || !estimate || estimate.status === 'unusable') {
      const reasons = [this.station.state.estimateObstacle?.code ?? 'no-estimate'];
      return { unixMs: Date.now(), rehearsal, reasons };
    }
    const { timeS, forceN, lowerN, upperN, restN, status, intent, reasons = [] } = estimate;
    // That clock drifts from the computer's, so only its differences are used.
    const ageMs = Math.max(0, performance.timeOrigin + performance.now() - this.latest.arrivalMs);
    return {
      unixMs: Date.now() - ageMs,
      rehearsal,
      reasons: [...reasons, this.warning].flatMap((reason) => reason?.code ?? []),
      estimate: { timeS, forceN, lowerN, upperN, restN, status, intent, level: sent.level },
      help: this.help,
    };
  }
}

import { reasonOf, type Reason } from '../../recording/refusal';
import { lastBytes } from '../decoding/bytes';
import type { Commands, SerialProfile } from '../driver';
import { hostTimeMs, type Packet } from '../source';
import { lastText } from '../text/text-line';
import { TextLook } from '../text/text-look';
import { BridgeTransport } from '../transports/bridge';
import { SerialTransport } from '../transports/serial';
import { ignore, NeedsChooser, NotYet, within, type Transport } from '../transports/transport';
import { adviceFor, NOT_BACK, UNLIKE } from './advice';
import { Dialogue } from './dialogue';

export interface LinkState {
  phase: 'connecting' | 'open' | 'reconnecting';
  problem?: Reason;
  warning?: Reason;
  /** Retrying goes on, but may never succeed: only the user can open the browser's chooser. */
  needsChooser?: boolean;
}

export interface LinkHost {
  /** Resolves to the number of frames that the bytes completed. */
  decode(packet: Packet, arrivalMs: number): Promise<number>;
  /** The bytes that come next do not follow on from the last. */
  interrupt(): void;
  sleep(ms: number): Promise<void>;
  report(state: LinkState): void;
}

/** Longer than an Arduino takes to restart. */
const PATIENCE_MS = 3000;
/** Text may come a line a second, and several lines must agree before one is believed. */
const FIRST_TEXT_MS = 10_000;
const RETRY = { everyMs: 500, aloneMs: 30_000, afterFloodMs: 5000 };
/** Bluetooth often fails once for no reason. */
const FIRST_ATTEMPTS = 3;
const PAUSED_MS = 200;
const STALE_MS = 1000;

/** Keeps one device streaming: it starts it, polls it, says what is wrong, and reconnects when it is lost. */
export class Link {
  /** What the device's text has looked like, if it prints any. */
  knownLook: TextLook | undefined;
  /** Ends with each connection. */
  private session = new AbortController();
  private closed = false;
  private connected = false;
  private everRead = false;
  private flowing = false;
  /** How long frames have been due. Undefined while the device is being started. */
  private waitedMs: number | undefined;
  /** Between the last two deliveries of frames. */
  private intervalMs = 0;
  private checkedMs = 0;
  private decoding = 0;
  /** The last bytes that made no frame. Empty after a line error alone, and undefined after silence. */
  private heard: Uint8Array | undefined;
  /** Of this connection's text. */
  private look = new TextLook();
  /** The port may be another board's, so its bytes are held back until they look as before. */
  private onTrial = false;
  /** Why the last connection ended, where that says more than that the device has not come back. */
  private parting: Reason | undefined;
  private readonly dialogue: Dialogue;
  private readonly baudRates: number[];

  constructor(
    private readonly transport: Transport,
    private readonly commands: Commands,
    private readonly host: LinkHost,
    private readonly serial?: SerialProfile,
  ) {
    this.dialogue = new Dialogue(transport, host.sleep);
    this.baudRates = serial ? [...new Set([serial.baudRate, ...(serial.otherBaudRates ?? [])])] : [];
  }

  get baudRate(): number | undefined {
    return this.baudRates[0];
  }

  /** Frames have come lately for this device, not counting time in which the page was too busy to take them. */
  get fresh(): boolean {
    return this.flowing && (this.waitedMs ?? 0) < Math.max(STALE_MS, 2 * this.intervalMs);
  }

  /** Rejects when the device cannot be reached at all. */
  async open(attempts = FIRST_ATTEMPTS): Promise<void> {
    try {
      await this.connect();
    } catch (error) {
      const problem = reasonOf(error);
      if (error instanceof NotYet) return void this.reconnect({ phase: 'connecting', problem });
      if (problem.code !== 'connection-failed' || attempts <= 1) throw error;
      await this.host.sleep(RETRY.everyMs);
      await this.open(attempts - 1);
    }
  }

  /** Call this often. */
  check(): void {
    // Time in which the page or the worker was busy says nothing about the device.
    const stepMs = Math.min(PAUSED_MS, Date.now() - this.checkedMs);
    this.checkedMs = Date.now();
    if (this.waitedMs === undefined || this.decoding > 0) return;
    const waitedMs = (this.waitedMs += stepMs);
    if (this.onTrial) return void (waitedMs > FIRST_TEXT_MS && this.endTrial());
    // No bytes, but the time: samples that were held back can then be released.
    if (waitedMs > PAUSED_MS) void this.decode({ bytes: new Uint8Array() });
    if (waitedMs < PATIENCE_MS) return;
    const phase = this.everRead ? 'open' : 'connecting';
    // A laboratory system's stream begins with its connection.
    if (this.bridged && this.commands.start)
      return void this.reconnect({ phase, problem: this.commands.ifSilent });
    const text = this.heard && lastText(this.heard);
    if (text && !this.everRead && waitedMs < FIRST_TEXT_MS) return;
    const state: LinkState = { phase, problem: this.advice(text) };
    if (!text && this.tryNextBaudRate()) {
      const triedAll = this.baudRate === this.serial?.baudRate;
      return void this.reconnect(triedAll ? state : undefined);
    }
    this.host.report(state);
    // A device that has restarted by itself waits for its commands again.
    if (this.commands.start && this.flowing) this.host.interrupt();
    this.flowing = false;
    void this.start(this.session.signal);
  }

  /** For a new decoder, where a stream can be read only from the start of its connection. */
  restart(): void {
    // A connection that is still being made has not begun its stream.
    if (this.connected) void this.reconnect({ phase: 'connecting' });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.endSession();
    await within(PATIENCE_MS, this.dialogue.send(this.commands.stop)).catch(ignore);
    await this.transport.close();
  }

  private get bridged(): boolean {
    return this.transport instanceof BridgeTransport;
  }

  private async connect(): Promise<void> {
    if (this.closed) return;
    const { transport, serial } = this;
    if (transport instanceof SerialTransport) {
      transport.options = { baudRate: this.baudRates[0], parity: serial?.parity, stopBits: serial?.stopBits };
    }
    const { signal } = (this.session = new AbortController());
    this.heard = undefined;
    await transport.open({
      packet: (packet) => this.receive(packet, signal),
      gap: () => {
        this.heard = new Uint8Array();
        this.host.interrupt();
      },
      lost: (problem) => this.lose(problem),
    });
    if (this.closed) return transport.close();
    this.connected = true;
    this.look = new TextLook();
    // A port that was chosen anew is on trial too. A binary stream needs none: its decoder takes no other.
    if (transport instanceof SerialTransport) {
      this.onTrial = Boolean(this.knownLook) && (transport.onTrial || !this.everRead);
    }
    void this.start(signal, serial?.bootMs).then(() => this.dialogue.poll(this.commands, signal));
  }

  private lose(problem: Reason | undefined): void {
    const phase = this.everRead || !this.bridged ? 'reconnecting' : 'connecting';
    void this.reconnect({ phase, problem });
  }

  private endTrial(): void {
    const { transport, knownLook } = this;
    this.onTrial = false;
    if (knownLook && this.look.isLike(knownLook)) return void (this.waitedMs &&= 0);
    if (transport instanceof SerialTransport) transport.reject();
    this.parting = UNLIKE;
    void this.reconnect({ phase: 'reconnecting', problem: UNLIKE, needsChooser: true });
  }

  private advice(text: string | undefined): Reason {
    const { transport, serial, commands } = this;
    if (commands.ifSilent && !this.heard) return commands.ifSilent;
    const wired = transport instanceof SerialTransport && !transport.wireless;
    return adviceFor({
      heard: this.heard !== undefined,
      text,
      baudRate: wired && !serial?.fixed && !this.everRead ? this.baudRate : undefined,
      commanded: Boolean(commands.start ?? commands.poll),
    });
  }

  private tryNextBaudRate(): boolean {
    if (this.everRead || this.baudRates.length < 2) return false;
    this.baudRates.push(...this.baudRates.splice(0, 1));
    return true;
  }

  private async receive(packet: Packet, signal: AbortSignal): Promise<void> {
    this.heard = lastBytes(this.heard ?? [], packet.bytes);
    this.dialogue.hear(packet.bytes);
    if (this.serial && !this.commands.start && !this.commands.poll) this.look.push(packet.bytes, Date.now());
    if (this.onTrial) return void (this.look.known && this.endTrial());
    if ((await this.decode(packet)) === 0 || signal.aborted) return;
    if (this.transport instanceof SerialTransport) this.transport.adopt();
    if (this.look.known) this.knownLook = this.look;
    this.parting = undefined;
    this.everRead = true;
    this.flowing = true;
    this.heard = undefined;
    this.intervalMs = this.waitedMs ?? 0;
    this.waitedMs &&= 0;
    this.dialogue.answered();
    this.host.report({ phase: 'open', warning: this.dialogue.warning });
  }

  private decode(packet: Packet): Promise<number> {
    this.decoding++;
    return this.host.decode(packet, hostTimeMs()).finally(() => this.decoding--);
  }

  private async start(signal: AbortSignal, bootMs = 0): Promise<void> {
    this.waitedMs = undefined;
    if (bootMs > 0) await this.host.sleep(bootMs);
    // A write that fails shows as a lost link or as silence, and each of those has its own remedy.
    const answered = await this.dialogue.send(this.commands.start, signal).catch(() => true);
    if (signal.aborted) return;
    this.waitedMs = answered || this.flowing ? 0 : FIRST_TEXT_MS;
    if (answered && this.commands.start) this.heard = undefined;
  }

  private async reconnect(state: LinkState | undefined): Promise<void> {
    if (this.session.signal.aborted) return;
    this.endSession();
    this.host.interrupt();
    if (state) this.host.report(state);
    await this.transport.close();
    // A source may hang up as soon as it is reached, and must not be called in a tight loop.
    const flooded = state?.problem?.code === 'bridge-flooding';
    if (this.bridged) await this.host.sleep(flooded ? RETRY.afterFloodMs : RETRY.everyMs);
    for (const sinceMs = Date.now(); !this.closed; await this.host.sleep(RETRY.everyMs)) {
      try {
        return await this.connect();
      } catch (error) {
        // An adapter may refuse an unusual baud rate.
        this.tryNextBaudRate();
        const problem = reasonOf(error);
        if (this.closed) return;
        if (error instanceof NotYet) this.host.report({ phase: state?.phase ?? 'connecting', problem });
        else if (error instanceof NeedsChooser || Date.now() - sinceMs > RETRY.aloneMs) {
          const why = problem.code === 'ports-alike' ? problem : (this.parting ?? NOT_BACK);
          this.host.report({ phase: 'reconnecting', problem: why, needsChooser: true });
        }
      }
    }
  }

  private endSession(): void {
    this.session.abort();
    this.connected = false;
    this.waitedMs = undefined;
    this.flowing = false;
  }
}

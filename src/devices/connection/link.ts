import { adviceFor, NOT_BACK } from './advice';
import { lastBytes } from '../decoding/bytes';
import type { Command, Commands, SerialProfile } from '../driver';
import { hostTimeMs, type Packet } from '../source';
import { lastText } from '../text/text-line';
import { SerialTransport } from '../transports/serial';
import { ForgottenDevice, ignore, within, type Transport } from '../transports/transport';

export interface LinkState {
  phase: 'connecting' | 'open' | 'reconnecting';
  problem?: string;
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
const REPLY_MS = 3000;
const RETRY = { everyMs: 500, aloneMs: 30_000 };
const PAUSED_MS = 200;
const STALE_MS = 1000;
const POLL = { timeoutMs: 250, gapMs: 5 };

/** Keeps one device streaming: it starts it, polls it, says what is wrong, and reconnects when it is lost. */
export class Link {
  /** Ends with each connection. */
  private session = new AbortController();
  private closed = false;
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
  private onBytes: ((bytes: Uint8Array) => void) | undefined;
  private onFrames: (() => void) | undefined;
  private readonly baudRates: number[];

  constructor(
    private readonly transport: Transport,
    private readonly commands: Commands,
    private readonly host: LinkHost,
    private readonly serial?: SerialProfile,
  ) {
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
  async open(): Promise<void> {
    if (this.closed) return;
    const { transport, serial } = this;
    if (transport instanceof SerialTransport) {
      transport.options = { baudRate: this.baudRates[0], parity: serial?.parity, stopBits: serial?.stopBits };
    }
    const { signal } = (this.session = new AbortController());
    this.heard = undefined;
    await transport.open({
      packet: (packet) => void this.receive(packet, signal),
      gap: () => {
        this.heard = new Uint8Array();
        this.host.interrupt();
      },
      lost: () => void this.reconnect({ phase: 'reconnecting' }),
    });
    if (this.closed) return transport.close();
    void this.start(signal, serial?.bootMs).then(() => this.poll(signal));
  }

  /** Call this often. */
  check(): void {
    // Time in which the page or the worker was busy says nothing about the device.
    const stepMs = Math.min(PAUSED_MS, Date.now() - this.checkedMs);
    this.checkedMs = Date.now();
    if (this.waitedMs === undefined || this.decoding > 0) return;
    const waitedMs = (this.waitedMs += stepMs);
    // No bytes, but the time: samples that were held back can then be released.
    if (waitedMs > PAUSED_MS) void this.decode({ bytes: new Uint8Array() });
    if (waitedMs < PATIENCE_MS) return;
    const text = this.heard && lastText(this.heard);
    if (text && !this.everRead && waitedMs < FIRST_TEXT_MS) return;
    const state: LinkState = { phase: this.everRead ? 'open' : 'connecting', problem: this.advice(text) };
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

  async close(): Promise<void> {
    this.closed = true;
    this.endSession();
    await within(PATIENCE_MS, this.send(this.commands.stop)).catch(ignore);
    await this.transport.close();
  }

  private advice(text: string | undefined): string {
    const { transport, serial, commands } = this;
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
    this.onBytes?.(packet.bytes);
    if ((await this.decode(packet)) === 0 || signal.aborted) return;
    this.everRead = true;
    this.flowing = true;
    this.heard = undefined;
    this.intervalMs = this.waitedMs ?? 0;
    this.waitedMs &&= 0;
    this.onFrames?.();
    this.host.report({ phase: 'open' });
  }

  private decode(packet: Packet): Promise<number> {
    this.decoding++;
    return this.host.decode(packet, hostTimeMs()).finally(() => this.decoding--);
  }

  private async start(signal: AbortSignal, bootMs = 0): Promise<void> {
    this.waitedMs = undefined;
    if (bootMs > 0) await this.host.sleep(bootMs);
    // A write that fails shows as a lost link or as silence, and each of those has its own remedy.
    const answered = await this.send(this.commands.start, signal).catch(() => true);
    if (signal.aborted) return;
    this.waitedMs = answered || this.flowing ? 0 : FIRST_TEXT_MS;
    if (answered && this.commands.start) this.heard = undefined;
  }

  /** False when a command went unanswered. The rest are then not sent. */
  private async send(commands: Command[] = [], signal?: AbortSignal): Promise<boolean> {
    for (const { bytes, isReply, thenWaitMs } of commands) {
      if (signal?.aborted) return false;
      const replied = isReply && this.reply(isReply);
      await this.transport.write(bytes);
      if (replied && !(await Promise.race([replied, this.host.sleep(REPLY_MS)]))) return false;
      if (thenWaitMs) await this.host.sleep(thenWaitMs);
    }
    return true;
  }

  private reply(isReply: (heard: Uint8Array) => boolean): Promise<true> {
    let heard: Uint8Array = new Uint8Array();
    return new Promise((resolve) => {
      this.onBytes = (bytes) => {
        heard = lastBytes(heard, bytes);
        if (!isReply(heard)) return;
        this.onBytes = undefined;
        resolve(true);
      };
    });
  }

  /** One request at a time, each sent when the last is answered. */
  private async poll(signal: AbortSignal): Promise<void> {
    while (this.commands.poll && !signal.aborted) {
      const answer = new Promise<void>((resolve) => (this.onFrames = resolve));
      await this.transport.write(this.commands.poll).catch(ignore);
      await Promise.race([answer, this.host.sleep(POLL.timeoutMs)]);
      await this.host.sleep(POLL.gapMs);
    }
  }

  private async reconnect(state: LinkState | undefined): Promise<void> {
    if (this.session.signal.aborted) return;
    this.endSession();
    this.host.interrupt();
    if (state) this.host.report(state);
    await this.transport.close();
    for (const sinceMs = Date.now(); !this.closed; await this.host.sleep(RETRY.everyMs)) {
      try {
        return await this.open();
      } catch (error) {
        // An adapter may refuse an unusual baud rate.
        this.tryNextBaudRate();
        if (!this.closed && (error instanceof ForgottenDevice || Date.now() - sinceMs > RETRY.aloneMs)) {
          this.host.report({ phase: 'reconnecting', problem: NOT_BACK, needsChooser: true });
        }
      }
    }
  }

  private endSession(): void {
    this.session.abort();
    this.waitedMs = undefined;
    this.flowing = false;
  }
}

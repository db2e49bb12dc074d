import { text } from '../support';

export interface Gatt {
  name: string;
  /** The properties of each characteristic of each service, by UUID. */
  services: Record<string, Record<string, string[]>>;
}

/**
 * A device as its maker's firmware or client shows it to behave. It shares no code with Sinew's drivers,
 * and knows only its own clock and the bytes that reach it.
 */
export abstract class StandIn {
  /** Undefined for a device that takes any. */
  baudRate?: number;
  gatt?: Gatt;
  port: SerialPortInfo = { usbVendorId: 0x0403 };
  /** Opening the port restarts it, and it is deaf and dumb for this long. */
  bootMs = 0;
  /** Zero while it is not streaming. */
  rateHz = 0;
  transmit: (bytes: Uint8Array, lane: number) => void = () => undefined;
  protected nowMs = 0;
  private readyAtMs: number | undefined = 0;
  private owed = 0;
  private sampled = 0;
  private timers: [atMs: number, act: () => void][] = [];
  private line = '';

  restart() {
    [this.readyAtMs, this.rateHz, this.timers, this.line] = [this.nowMs + this.bootMs, 0, [], ''];
  }

  receive(bytes: Uint8Array) {
    if (this.readyAtMs === undefined) for (const byte of bytes) this.hear?.(byte);
  }

  run(stepMs: number) {
    this.nowMs += stepMs;
    if (this.readyAtMs !== undefined) {
      if (this.nowMs < this.readyAtMs) return;
      this.readyAtMs = undefined;
      this.setup();
    }
    const due = this.timers.filter(([atMs]) => atMs <= this.nowMs);
    this.timers = this.timers.filter((timer) => !due.includes(timer));
    for (const [, act] of due) act();
    for (this.owed += (this.rateHz * stepMs) / 1000; this.owed >= 1 - 1e-9; this.owed--)
      this.sample?.(this.sampled++);
  }

  /** A client has connected over the network. */
  connected() {}

  protected setup() {}
  protected hear?(byte: number): void;
  protected sample?(index: number): void;

  protected after(ms: number, act: () => void) {
    this.timers.push([this.nowMs + ms, act]);
  }

  protected send(content: string | ArrayLike<number>, lane = 0) {
    this.transmit(typeof content === 'string' ? text(content) : Uint8Array.from(content), lane);
  }

  /** Gathers bytes, and returns them once `end` comes. */
  protected readUntil(end: string, byte: number) {
    const { line } = this;
    const ended = String.fromCharCode(byte) === end;
    this.line = ended ? '' : line + String.fromCharCode(byte);
    return ended ? line : undefined;
  }
}

export const be16 = (value: number) => [(value >> 8) & 255, value & 255];
export const le16 = (value: number) => be16(value).reverse();
export const le32 = (value: number) => [...le16(value), ...le16(value >> 16)];
export const float = (value: number) => [...new Uint8Array(Float32Array.of(value).buffer)];
export const times = (count: number, make: (index: number) => number[]) =>
  Array.from({ length: count }, (_, index) => make(index)).flat();
/** A small, never constant signal. */
export const wiggle = (index: number) => ((37 * index) % 61) - 30;

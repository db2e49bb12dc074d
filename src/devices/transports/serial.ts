import { Refusal } from '../../recording/refusal';
import { lookalikes } from './serial-ports';
import { errorName, ignore, NeedsChooser, within, type Receiver, type Transport } from './transport';

/** The default, 255 bytes, overruns when the page is busy for 22 ms. */
const BUFFER_BYTES = 2 ** 20;
const CLOSING_MS = 500;

const IN_USE = 'Sinew already uses this port for another device; choose a different one.';
// The browser gives one error for every failure to open, so the causes are told by the kind of port.
const BUSY =
  'The port is busy or closed to you; close any other program or tab that uses it, such as the Arduino IDE, and on Linux join the dialout or uucp group';
const PAIRED_OFF =
  'The paired device did not answer; switch it on, bring it closer, and close any other program that uses it.';

const WHICH =
  'Two boards of this make were in use, and Sinew cannot tell which one has come back; open Devices and press Choose it again.';

/** Every port that has served a device or a controller. */
const taken = new WeakSet<SerialPort>();
/** The ports of its make, itself included, that a port has been plugged in together with. */
const company = new WeakMap<SerialPort, SerialPort[]>();

export class SerialTransport implements Transport {
  /** Takes effect at the next opening. */
  options: SerialOptions = { baudRate: 115200 };
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  /** Settles when the reader has let go of the port. Undefined while closed. */
  private reading: Promise<void> | undefined;
  private closed: Promise<void> = Promise.resolve();
  private isOpen = false;
  /** Open, but not yet shown to be the same device. */
  private candidate: SerialPort | undefined;
  private readonly rejected = new WeakSet<SerialPort>();

  constructor(private own: SerialPort) {}

  /** The port that is open is a new one of the same make, which is neither adopted nor rejected yet. */
  get onTrial(): boolean {
    return this.candidate !== undefined;
  }

  private get port(): SerialPort {
    return this.candidate ?? this.own;
  }

  /** A classic Bluetooth port, which has no baud rate. */
  get wireless(): boolean {
    return this.port.getInfo().bluetoothServiceClassId !== undefined;
  }

  async open(receiver: Receiver): Promise<void> {
    await this.closed;
    const alike = await lookalikes(this.own);
    this.candidate = alike.includes(this.own) ? undefined : this.successorAmong(alike);
    if (this.rejected.has(this.port)) throw new NeedsChooser(WHICH, 'port-unlike');
    await this.port.open({ bufferSize: BUFFER_BYTES, ...this.options }).catch((error) => {
      throw errorName(error) === 'InvalidStateError' ? new Refusal(IN_USE, 'port-in-use') : this.whyShut();
    });
    for (const port of alike) if (alike.length >= (company.get(port)?.length ?? 0)) company.set(port, alike);
    if (!this.candidate) taken.add(this.own);
    this.isOpen = true;
    this.writer = this.port.writable?.getWriter();
    this.reading = this.read(receiver);
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.writer) throw new Error('The port is closed.');
    await this.writer.write(bytes);
  }

  close(): Promise<void> {
    if (this.isOpen) this.closed = this.release();
    return this.closed;
  }

  adopt(): void {
    this.own = this.port;
    this.candidate = undefined;
    taken.add(this.own);
  }

  /** The open port is another device's, and is never tried again. */
  reject(): void {
    taken.delete(this.port);
    this.rejected.add(this.port);
  }

  /** A device that is plugged in again comes back as a new port. So does any other of its make. */
  private successorAmong(alike: SerialPort[]): SerialPort | undefined {
    const before = company.get(this.own) ?? [];
    const newcomers = alike.filter(
      (port) => !taken.has(port) && !before.includes(port) && !this.rejected.has(port),
    );
    if (newcomers.length > 1 || (newcomers.length === 1 && alike.length < before.length))
      throw new NeedsChooser(WHICH, 'ports-alike');
    return newcomers.at(0);
  }

  private whyShut(): Refusal {
    if (this.wireless) return new Refusal(PAIRED_OFF, 'out-of-reach');
    // Some systems show a paired device as a plain port.
    const paired = this.port.getInfo().usbVendorId
      ? ''
      : '; if it is a paired Bluetooth device, switch it on';
    return new Refusal(`${BUSY}${paired}.`, 'port-busy');
  }

  /** A port will not close while either of its streams is locked. */
  private async release(): Promise<void> {
    const { writer } = this;
    this.isOpen = false;
    this.writer = undefined;
    await this.reader?.cancel().catch(ignore);
    await this.reading;
    if (writer) {
      // Closing sends the last command first; a receiver that takes nothing must not be waited for.
      await within(CLOSING_MS, writer.close()).catch(() => within(CLOSING_MS, writer.abort()).catch(ignore));
      writer.releaseLock();
    }
    await this.port.close().catch(ignore);
  }

  /** After an overrun or a framing error the port offers a new stream; after unplugging, none. */
  private async read(receiver: Receiver): Promise<void> {
    while (this.isOpen && this.port.readable) {
      const reader = (this.reader = this.port.readable.getReader());
      try {
        for (let next; !(next = await reader.read()).done;) receiver.packet({ bytes: next.value });
        break;
      } catch {
        if (this.port.readable) receiver.gap();
      } finally {
        reader.releaseLock();
        this.reader = undefined;
      }
    }
    if (this.isOpen) receiver.lost();
  }
}

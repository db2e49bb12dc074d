import { Refusal, type Reason } from '../../recording/refusal';
import type { Packet } from '../source';

export interface Receiver {
  /** May resolve when the bytes have been dealt with, for a transport that can wait. */
  packet(packet: Packet): unknown;
  /** Bytes were lost or mangled, but the link holds. */
  gap(): void;
  /** The link is gone. Close the transport, and open it again. */
  lost(why?: Reason): void;
}

/** A way to one device that the user has chosen. It can be opened and closed any number of times. */
export interface Transport {
  /** Rejects with a refusal that names the remedy. */
  open(receiver: Receiver): Promise<void>;
  write(bytes: Uint8Array): Promise<void>;
  /** Never rejects. */
  close(): Promise<void>;
}

/** Only the user can say which device is meant, in the browser's chooser. */
export class NeedsChooser extends Refusal {}

/** It may be there at the next attempt, and the message holds until then. */
export class NotYet extends Refusal {}

export const hasSerial = (): boolean => navigator.serial !== undefined;
export const hasBluetooth = (): boolean => navigator.bluetooth !== undefined;

export const ignore = (): undefined => undefined;

export function errorName(error: unknown): string {
  return error instanceof Error ? error.name : '';
}

/** Rejects when `work` takes too long. The work itself goes on. */
export function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DOMException('No answer in time.', 'TimeoutError')), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

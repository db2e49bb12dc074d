import { joinArrays } from '../../recording/signals';
import { lastBytes } from '../decoding/bytes';

const TAIL_BYTES = 192;
export const CAPTURE_LIMIT_BYTES = 10_000_000;

/** The last bytes that a device sent and, on request, all of them. */
export class ByteLog {
  tail: Uint8Array = new Uint8Array();
  capturedBytes = 0;
  private captured: Uint8Array[] | undefined;

  get capturing(): boolean {
    return this.captured !== undefined;
  }

  push(bytes: Uint8Array): void {
    this.tail = lastBytes(this.tail, bytes, TAIL_BYTES);
    if (!this.captured || bytes.length === 0 || this.capturedBytes >= CAPTURE_LIMIT_BYTES) return;
    this.captured.push(bytes.slice());
    this.capturedBytes += bytes.length;
  }

  startCapture(): void {
    this.captured = [];
    this.capturedBytes = 0;
  }

  endCapture(): Uint8Array<ArrayBuffer> {
    const bytes = joinArrays(Uint8Array, this.captured ?? []);
    this.captured = undefined;
    return bytes;
  }
}

import type { Reason } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import type { Decoder, DeviceFrame, StreamFormat } from '../driver';
import type { Packet } from '../source';
import { skipped } from './bytes';

export interface Content {
  /** Absent where the frame says that it holds no new sample. */
  values?: number[];
  counter?: number;
}

/** A protocol whose frames all have one length. */
export interface Framing {
  length: number;
  /** Undefined where the bytes are not a valid frame. */
  read(frame: Uint8Array): Content | undefined;
  /** For a counter that does not go up by one: how many frames are missing between two of its values. */
  skipped?(from: number, to: number): number;
  /**
   * How many frames must follow one another before the first is believed. Only a 16-bit CRC allows 1. Otherwise the
   * start of one frame and the end of another can pass for a frame, so each waits until the next has come in step.
   */
  run: number;
  /** No counter at its start vouches for the first frame after a break, which is therefore dropped. */
  doubtsFirst?: boolean;
}

/** This many frames' worth of bytes with none to believe are judged together. */
const JUDGED_FRAMES = 100;
/** A counter that leaps further between two frames is more likely garbage than a loss. */
const LONGEST_LEAP = 8;

const TOO_MANY_LOST: Reason = {
  code: 'frames-lost',
  message:
    'So many samples are lost on the way that none can be trusted; check the cable or move closer, and send less if the link cannot carry it.',
};

/** Finds frames in a stream of bytes, and finds them again after garbage. */
export class FrameDecoder implements Decoder {
  problem: Reason | undefined;
  /** Frames in a row that held no new sample. */
  stale = 0;
  readonly format: StreamFormat;
  private rest: Uint8Array = new Uint8Array();
  private previous: Content | undefined;
  private skippedBytes = 0;
  /** Frames that are missing, but not yet reported with one that is not. */
  private lost = 0;
  /** Frames that were sound, but for a loss right after them. */
  private doubted = 0;

  constructor(
    format: StreamFormat,
    private readonly framing: Framing,
  ) {
    this.format = { ...format, heldFrames: framing.run > 1 ? 1 : 0 };
  }

  push({ bytes }: Packet): DeviceFrame[] {
    const stream = joinArrays(Uint8Array, [this.rest, bytes]);
    const frames: DeviceFrame[] = [];
    let at = 0;
    for (let found; (found = this.frameAt(stream, at)) !== 'incomplete';) {
      at += found ? this.framing.length : 1;
      if (found) frames.push(...this.accept(found));
      else this.skipByte();
    }
    this.rest = stream.slice(at);
    return frames;
  }

  reset(): void {
    this.rest = new Uint8Array();
    this.previous = undefined;
    this.skippedBytes = this.lost = this.doubted = this.stale = 0;
  }

  private follows(content: Content): boolean {
    return (
      Boolean(this.previous) && this.skippedBytes === 0 && this.lostBetween(this.previous, content) === 0
    );
  }

  private frameAt(stream: Uint8Array, at: number): Content | 'incomplete' | undefined {
    const { length, read, run } = this.framing;
    const found: Content[] = [];
    for (let from = at, wanted = run; found.length < wanted; from += length) {
      if (from + length > stream.length) return 'incomplete';
      const content = read(stream.subarray(from, from + length));
      if (!content) return undefined;
      const lost = this.lostBetween(found.at(-1), content);
      if (lost > 0 && lost <= LONGEST_LEAP) this.doubted++;
      if (lost > 0) return undefined;
      if (found.push(content) === 1 && this.follows(content)) wanted = Math.min(run, 2);
    }
    return found[0];
  }

  private lostBetween(previous: Content | undefined, { counter }: Content): number {
    const from = previous?.counter;
    if (from === undefined || counter === undefined) return 0;
    return this.framing.skipped?.(from, counter) ?? skipped(from, counter, this.format.counterPeriod ?? 1);
  }

  private skipByte(): void {
    if (++this.skippedBytes % (JUDGED_FRAMES * this.framing.length) !== 0) return;
    this.problem = this.doubted > JUDGED_FRAMES / 2 ? TOO_MANY_LOST : undefined;
    this.doubted = 0;
  }

  private accept(content: Content): DeviceFrame[] {
    const { previous, framing } = this;
    const values = framing.doubtsFirst && !this.follows(content) ? undefined : content.values;
    const counted = content.counter !== undefined || !previous;
    this.lost += counted
      ? this.lostBetween(previous, content)
      : Math.ceil(this.skippedBytes / framing.length);
    this.previous = content;
    this.skippedBytes = this.doubted = 0;
    this.problem = undefined;
    this.stale = content.values ? 0 : this.stale + 1;
    const { lost } = this;
    // Nothing is missing before a stream's first frame.
    this.lost = values || !previous ? 0 : lost + 1;
    return values ? [{ values, lost }] : [];
  }
}

import type { Reason } from '../../recording/refusal';
import { lastBytes } from '../decoding/bytes';
import type { Command, Commands } from '../driver';
import { ignore, type Transport } from '../transports/transport';

const REPLY_MS = 3000;
const POLL = { timeoutMs: 250, gapMs: 5 };
const LONGEST_REPLY = 512;
const UNANSWERED = { most: 4, of: 20 };

const REPLIES_LOST: Reason = {
  code: 'replies-lost',
  message:
    'Many of the sensor’s replies are lost, so its readings have gaps; check the cable and the adapter.',
};

/** Sends a device its commands and requests, one at a time, and waits for the replies. */
export class Dialogue {
  private onBytes: ((bytes: Uint8Array) => void) | undefined;
  private onFrames: ((answered: true) => void) | undefined;
  /** Whether each of the last requests was answered. */
  private answers: boolean[] = [];

  constructor(
    private readonly transport: Transport,
    private readonly sleep: (ms: number) => Promise<void>,
  ) {}

  /** A silence is one loss, however many requests it lasts. */
  get warning(): Reason | undefined {
    const losses = this.answers.filter((answered, index) => !answered && this.answers[index - 1]);
    return losses.length > UNANSWERED.most ? REPLIES_LOST : undefined;
  }

  hear(bytes: Uint8Array): void {
    this.onBytes?.(bytes);
  }

  /** Frames have come. */
  answered(): void {
    this.onFrames?.(true);
  }

  /** False when a command went unanswered. The rest are then not sent. */
  async send(commands: Command[] = [], signal?: AbortSignal): Promise<boolean> {
    for (const { bytes, isReply, followUp, thenWaitMs } of commands) {
      if (signal?.aborted) return false;
      const replied = isReply && this.reply(isReply);
      await this.transport.write(bytes);
      const reply = replied && (await Promise.race([replied, this.sleep(REPLY_MS)]));
      if (replied && !reply) return false;
      if (thenWaitMs) await this.sleep(thenWaitMs);
      if (reply && followUp && !(await this.send(followUp(reply), signal))) return false;
    }
    return true;
  }

  /** Until `signal` ends it. Unless the driver sets the pace, each request is sent when the last is answered. */
  async poll({ poll, pollGapMs }: Commands, signal: AbortSignal): Promise<void> {
    while (poll && !signal.aborted) {
      const answer = new Promise<true>((resolve) => (this.onFrames = resolve));
      await this.transport.write(poll).catch(ignore);
      const answered = pollGapMs ? true : await Promise.race([answer, this.sleep(POLL.timeoutMs)]);
      this.answers = [...this.answers, answered ?? false].slice(-UNANSWERED.of);
      await this.sleep(pollGapMs ?? POLL.gapMs);
    }
  }

  private reply(isReply: (heard: Uint8Array) => boolean): Promise<Uint8Array> {
    let heard: Uint8Array = new Uint8Array();
    return new Promise((resolve) => {
      this.onBytes = (bytes) => {
        heard = lastBytes(heard, bytes, Math.max(LONGEST_REPLY, bytes.length));
        if (!isReply(heard)) return;
        this.onBytes = undefined;
        resolve(heard);
      };
    });
  }
}

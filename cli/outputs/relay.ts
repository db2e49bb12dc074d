import * as v from 'valibot';
import { assistanceN, SILENCE_S, type Help } from '../../src/analysis/assistance/law';
import { INTENTS, STATUSES, type Intent, type Status } from '../../src/models/estimate';
import type { OutputMessage } from '../../src/workflow/station/output-message';

/** One line of the stream in docs/programming.md. Fields may be added, and none may change. */
export interface Report {
  version: 1;
  sequence: number;
  unix_s: number;
  time_s: number | null;
  status: Status;
  reasons: string[];
  intent: Intent | null;
  force_N: number | null;
  lower_N: number | null;
  upper_N: number | null;
  level: number | null;
  assistance_N: number;
  rehearsal: boolean;
}

/** With nothing from the page for this long, the last word is repeated, so that help keeps to its ramp. */
const BEAT_MS = 30;
const NO_HELP: Help = { sharePercent: 0, capN: 0, slopeNPerS: 0 };

const number = v.pipe(v.number(), v.finite());
const size = v.pipe(number, v.minValue(0));
const messageSchema: v.GenericSchema<OutputMessage> = v.object({
  unixMs: size,
  rehearsal: v.boolean(),
  reasons: v.array(v.string()),
  estimate: v.optional(
    v.object({
      timeS: number,
      forceN: number,
      lowerN: number,
      upperN: number,
      restN: v.optional(number),
      level: size,
      intent: v.optional(v.picklist(INTENTS)),
      status: v.picklist(STATUSES.filter((status) => status !== 'unusable')),
    }),
  ),
  help: v.optional(v.object({ sharePercent: size, capN: size, slopeNPerS: size })),
});

const nothing = (reason: string): OutputMessage => ({
  unixMs: Date.now(),
  rehearsal: false,
  reasons: [reason],
});

/** Turns the page's messages into reports. The law runs here, so that no delay on the way can break its slope. */
export class Relay {
  private message: OutputMessage | undefined;
  private heardMs = 0;
  private reportedMs = 0;
  private sequence = 0;
  private helpN = 0;
  /** The last that was given, by whose slope the force goes down. */
  private help = NO_HELP;
  private readonly beat = setTimeout(() => this.report(), BEAT_MS);

  constructor(private readonly publish: (report: Report) => void) {}

  /** Throws on anything but a message, which then counts as silence. */
  hear(text: string): void {
    this.message = v.parse(messageSchema, JSON.parse(text));
    this.heardMs = performance.now();
    this.report();
  }

  /** The page has gone or the output was stopped: zeros at once, with no ramp. */
  halt(): void {
    this.message = undefined;
    this.report();
  }

  private report(): void {
    const nowMs = performance.now();
    const silent = nowMs - this.heardMs > 1000 * SILENCE_S;
    const { unixMs, rehearsal, reasons, estimate, help } =
      this.message && !silent ? this.message : nothing(this.message ? 'page-silent' : 'output-off');
    // A closed page can look like a silent one, and must give zeros at once.
    this.help = silent || !this.message ? NO_HELP : (help ?? this.help);
    this.helpN = assistanceN(this.helpN, (nowMs - this.reportedMs) / 1000, help && estimate, this.help);
    this.reportedMs = nowMs;
    this.beat.refresh();
    this.publish({
      version: 1,
      sequence: this.sequence++,
      unix_s: Math.round(unixMs) / 1000,
      time_s: estimate?.timeS ?? null,
      status: estimate?.status ?? 'unusable',
      reasons,
      intent: estimate?.intent ?? null,
      force_N: estimate?.forceN ?? null,
      lower_N: estimate?.lowerN ?? null,
      upper_N: estimate?.upperN ?? null,
      level: estimate?.level ?? null,
      assistance_N: this.helpN,
      rehearsal,
    });
  }
}

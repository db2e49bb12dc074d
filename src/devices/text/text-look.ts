import { LineSplitter } from './line-splitter';
import { formOf, parseLine } from './text-line';

const ENOUGH = { ms: 1000, lines: 4 };
/** An unpaced sketch's rate varies with the length of its lines. */
const PACE_RATIO = 2;

/** The form and pace of a stream's first samples, by which a board can be told from another of its make. */
export class TextLook {
  private readonly splitter = new LineSplitter();
  private form = '';
  private sinceMs = 0;
  private lines = 0;
  private linesHz: number | undefined;

  get known(): boolean {
    return this.linesHz !== undefined;
  }

  push(bytes: Uint8Array, nowMs: number): void {
    if (this.known) return;
    for (const { text, whole } of this.splitter.push(bytes)) {
      const line = whole ? parseLine(text) : undefined;
      if (line && formOf(line) === this.form && this.sinceMs > 0) this.lines++;
      else if (line) {
        this.form = formOf(line);
        this.sinceMs = nowMs;
        this.lines = 0;
      }
    }
    const spanMs = nowMs - this.sinceMs;
    if (this.lines >= ENOUGH.lines && spanMs >= ENOUGH.ms) this.linesHz = (1000 * this.lines) / spanMs;
  }

  isLike({ form, linesHz = NaN }: TextLook): boolean {
    const ratio = (this.linesHz ?? NaN) / linesHz;
    return form === this.form && ratio < PACE_RATIO && ratio > 1 / PACE_RATIO;
  }
}

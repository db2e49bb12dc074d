export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

const TICK_S = 0.02;
/** Cues come back from the page between steps, so only the highest speeds take longer steps than this. */
const LONGEST_STEP_S = 0.1;
const MOST_STEPS_A_SECOND = 100;
/** Time lost to a busy page is made up for, but no more than this many steps of it. */
const MOST_OWED_STEPS = 5;

/** The clock of a source that has none. It waits for each step's work, so it never outruns the page. */
export class Pacer {
  speed = 1;
  private running: symbol | undefined;

  async run(step: (nowS: number) => Promise<void> | undefined): Promise<void> {
    const run = (this.running = Symbol());
    let [nowS, owedS, lastMs] = [0, 0, performance.now()];
    while (this.running === run) {
      const work = step(nowS);
      await work;
      const longestS = Math.max(LONGEST_STEP_S, this.speed / MOST_STEPS_A_SECOND);
      const dueMs = lastMs + 1000 * Math.min(TICK_S, (longestS - owedS) / this.speed);
      // A step with nothing to wait for would never let the worker hear a message.
      if (!work || dueMs > performance.now()) await sleep(dueMs - performance.now());
      const nowMs = performance.now();
      owedS = Math.min(owedS + ((nowMs - lastMs) / 1000) * this.speed, MOST_OWED_STEPS * longestS);
      const stepS = Math.min(owedS, longestS);
      nowS = nowS + stepS;
      owedS = owedS - stepS;
      lastMs = nowMs;
    }
  }

  stop(): void {
    this.running = undefined;
  }
}

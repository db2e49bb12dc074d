export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

const TICK_MS = 10;
/** Cues come back from the page between steps, so a long step would make the simulated subject slow to react. */
const LONGEST_STEP_S = 0.1;

/** The clock of a source that has none. It waits for each step's work, so it never outruns the page. */
export class Pacer {
  speed = 1;
  private running: symbol | undefined;

  async run(step: (nowS: number) => Promise<void> | undefined): Promise<void> {
    const run = (this.running = Symbol());
    let [nowS, owedS, lastMs] = [0, 0, performance.now()];
    while (this.running === run) {
      await step(nowS);
      if (owedS === 0) await sleep(TICK_MS / this.speed);
      const elapsedS = -(lastMs - (lastMs = performance.now())) / 1000;
      owedS = Math.min(owedS + elapsedS * this.speed, 5 * LONGEST_STEP_S);
      const stepS = Math.min(owedS, LONGEST_STEP_S);
      [nowS, owedS] = [nowS + stepS, owedS - stepS];
    }
  }

  stop(): void {
    this.running = undefined;
  }
}

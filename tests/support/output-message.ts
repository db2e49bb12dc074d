/** As the page sends it: 50 N, which earns 20 N of help. */
export const outputMessage = (change = {}, timeS = 7) =>
  JSON.stringify({
    unixMs: Date.now(),
    rehearsal: false,
    reasons: [],
    estimate: { timeS, forceN: 50, lowerN: 40, upperN: 60, level: 0.95, status: 'ok', intent: 'holding' },
    help: { sharePercent: 50, capN: 30, slopeNPerS: 100 },
    ...change,
  });

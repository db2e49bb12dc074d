import type { Estimate } from '../../models/estimate';

export interface Help {
  /** Of the effort that the interval is sure of. */
  sharePercent: number;
  capN: number;
  slopeNPerS: number;
}

/** An estimate that has had no successor for this long is stale. */
export const SILENCE_S = 0.2;

type Evidence = Pick<Estimate, 'lowerN' | 'upperN' | 'status' | 'restN'>;

/** The interval's bound nearest zero, or zero if it spans zero or cannot be trusted. An untared sensor's rest is no effort. */
function sureN({ lowerN, upperN, status, restN = 0 }: Evidence): number {
  const trusted = (status === 'ok' || status === 'degraded') && lowerN <= upperN;
  return trusted ? Math.max(lowerN - Math.max(0, restN), 0) + Math.min(upperN - Math.min(0, restN), 0) : 0;
}

const within = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

/** The assisting force, `elapsedS` after it was `previousN`. It has the sign of the effort. */
export function assistanceN(
  previousN: number,
  elapsedS: number,
  estimate: Evidence | undefined,
  { sharePercent, capN, slopeNPerS }: Help,
): number {
  // Help must not leap after a silence, as the time that has passed would allow.
  const effortN = estimate && elapsedS <= SILENCE_S ? sureN(estimate) : 0;
  const wantedN = Number.isFinite(effortN) ? (effortN * sharePercent) / 100 : 0;
  const stepN = elapsedS > 0 ? slopeNPerS * elapsedS : 0;
  return within(previousN + within(wantedN - previousN, stepN), capN);
}

const FADE = 0.8;

/** The share for the next try: less after a success, and back towards the clinician's after a failure. */
export function fadedPercent(percent: number, succeeded: boolean, setPercent: number): number {
  return Math.min(setPercent, succeeded ? percent * FADE : percent / FADE);
}

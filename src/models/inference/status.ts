import type { Reason } from '../../recording/refusal';
import { ELECTRODE_ADVICE } from '../../signal/quality/electrode';
import type { Estimate, Status } from '../estimate';
import { FRAME_S } from '../features/frames';
import type { SignalCondition } from '../guard/guard';
import { SETTLING_FRAMES } from '../training/targets';
import type { ForceModel } from '../types';

/** A passing transient is named for this long, while the model's windows still feel it. */
const TRANSIENT_FRAMES = 0.3 / FRAME_S;
/** Lost samples are named for long enough to be read. */
const SPLICED_FRAMES = 2 / FRAME_S;

const SENTENCES = {
  settling: 'The filters are still settling.',
  'too-strong': 'The effort is stronger than any in the calibration.',
  'angle-outside': 'The joint is outside the calibrated angles.',
  'too-noisy': 'The signal is too noisy to correct. Replace the electrodes.',
  'unlike-calibration': 'The EMG is unlike that of the calibration.',
  hum: 'Hz mains hum is being removed. Unplug the laptop’s charger.',
  noise: 'Added noise is being subtracted. Check that the electrodes have not dried.',
  transient: 'Cable knocks or a heartbeat are being suppressed.',
  'angle-unknown':
    'The joint angle is not known, so the interval is wider. Measure it, or set it in the task.',
  'hum-notched': 'Hz mains hum is filtered out, as in the calibration.',
  'faint-hum': 'Hz mains hum, though faint, is being removed.',
  spliced: 'The signal is being joined across lost samples.',
};

function reason(code: keyof typeof SENTENCES, hz?: number): Reason {
  return hz
    ? { code, values: { hz }, message: `${hz} ${SENTENCES[code]}` }
    : { code, message: SENTENCES[code] };
}

/** What is known of one frame. */
interface Evidence {
  /** Frames since the last pause. */
  age: number;
  condition: SignalCondition;
  novelty: number;
  forceN: number;
  obstacle?: Reason;
}

type Judgement = Pick<Estimate, 'status' | 'reasons' | 'cause' | 'cleaning'>;

const because = (status: Status, reasons: Reason[]): Judgement => ({
  status,
  reasons,
  cause: reasons.map(({ message }) => message).join(' '),
});

/** The one place that gives an estimate its status. It takes every frame in turn. */
export class StatusJudge {
  /** Frames since bad signal last entered the model's windows. */
  private soundFrames = Infinity;
  private framesSinceTransient = Infinity;
  private framesSinceSplice = Infinity;

  constructor(private readonly model: ForceModel) {}

  next(evidence: Evidence): Judgement {
    const { condition } = evidence;
    const lost = this.lostChannels(condition);
    const dead = condition.imputedErrorN === undefined ? lost[0] : undefined;
    this.soundFrames = dead || condition.humChanged ? 0 : this.soundFrames + 1;
    this.framesSinceTransient = condition.transient ? 0 : this.framesSinceTransient + 1;
    this.framesSinceSplice = condition.spliced ? 0 : this.framesSinceSplice + 1;
    const unusable = evidence.obstacle ?? dead;
    if (unusable) return because('unusable', [unusable]);
    const cleaning = this.cleaning(condition);
    return { ...this.usable(evidence, lost), ...(cleaning.length > 0 && { cleaning }) };
  }

  private usable(evidence: Evidence, lost: Reason[]): Judgement {
    const outside = this.whyOutside(evidence);
    if (outside) return because('outside', [reason(outside), ...lost]);
    const corrections = [
      ...lost.map((fault) => ({ ...fault, message: `${fault.message} The other channels stand in for it.` })),
      ...this.corrections(evidence.condition),
    ];
    return corrections.length > 0 ? because('degraded', corrections) : { status: 'ok' };
  }

  private lostChannels({ faults }: SignalCondition): Reason[] {
    return faults.flatMap((fault, slot) => {
      if (!fault) return [];
      const { name } = this.model.layout.channels[this.model.channels[slot]];
      return {
        code: `electrode-${fault}`,
        values: { channel: name },
        message: `${name} ${ELECTRODE_ADVICE[fault]}`,
      };
    });
  }

  private whyOutside({ age, condition, novelty, forceN }: Evidence): keyof typeof SENTENCES | undefined {
    const { forceRangeN, angle, rules } = this.model;
    const isBeyond = (value: number, [low, high]: [number, number]): boolean =>
      Math.max(low - value, value - high) > rules.rangeMargin * (high - low);
    if (Math.min(age, this.soundFrames) < SETTLING_FRAMES) return 'settling';
    if (isBeyond(forceN, forceRangeN)) return 'too-strong';
    if (angle && isBeyond(condition.angleDeg, angle.rangeDeg)) return 'angle-outside';
    if ((condition.noiseShare ?? 0) > rules.mostNoise) return 'too-noisy';
    return novelty > 1 ? 'unlike-calibration' : undefined;
  }

  private corrections({ humHz, noiseShare, angleDeg }: SignalCondition): Reason[] {
    return [
      humHz && reason('hum', humHz),
      noiseShare && reason('noise'),
      this.framesSinceTransient < TRANSIENT_FRAMES && reason('transient'),
      this.model.angle && Number.isNaN(angleDeg) && reason('angle-unknown'),
    ].filter((found) => typeof found === 'object');
  }

  private cleaning({ humHz, faintHumHz }: SignalCondition): Reason[] {
    const { mainsHz } = this.model;
    return [
      mainsHz && reason('hum-notched', mainsHz),
      !humHz && faintHumHz && reason('faint-hum', faintHumHz),
      this.framesSinceSplice < SPLICED_FRAMES && reason('spliced'),
    ].filter((found) => typeof found === 'object');
  }
}

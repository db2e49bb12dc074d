import type { Effort, Protocol } from './protocol';

const effort = (
  kind: Effort['kind'],
  seconds: number,
  restS: number,
  percent = 100,
  repeats = 1,
): Effort => ({
  kind,
  percent,
  seconds,
  repeats,
  restS,
});

export const EXPRESS: Protocol = {
  format: 1,
  id: 'express',
  name: 'Express',
  reference: 'submaximal',
  anglesDeg: [],
  efforts: [
    effort('rest', 2, 0),
    effort('reference', 4, 0),
    effort('ramp', 2, 0, 70),
    effort('reference', 3, 0),
  ],
};

const FURTHER_PERCENTS = [50, 90, 30, 70];

/** One more hold for a finished calibration, at another level each time. */
export function furtherEffort(protocol: Protocol, count: number): Protocol {
  const percent = FURTHER_PERCENTS[count % FURTHER_PERCENTS.length];
  return { ...protocol, anglesDeg: [], efforts: [effort('hold', 3, 0, percent)] };
}

export const QUICK: Protocol = {
  format: 1,
  id: 'quick',
  name: 'Quick',
  reference: 'maximal',
  anglesDeg: [],
  efforts: [
    effort('rest', 4, 0),
    effort('free', 8, 4),
    effort('reference', 4, 10, 100, 3),
    effort('ramp', 4, 5, 60),
    effort('hold', 5, 4, 25),
    effort('ramp', 2, 6, 85),
    effort('hold', 5, 6, 50),
    effort('ramp', 1, 4, 40),
    effort('hold', 4, 6, 70),
  ],
};

export const GENTLE: Protocol = {
  format: 1,
  id: 'gentle',
  name: 'Gentle',
  reference: 'submaximal',
  anglesDeg: [],
  efforts: [
    effort('rest', 4, 0),
    effort('reference', 4, 12, 100, 2),
    effort('ramp', 4, 10, 70),
    effort('hold', 4, 10, 35),
    effort('ramp', 3, 10, 90),
    effort('hold', 4, 10, 65),
  ],
};

const STUDY_ROUND = [1, 2, 3].map((seconds) => effort('ramp', seconds, 10));

export const STUDY: Protocol = {
  format: 1,
  id: 'study',
  name: 'Study',
  reference: 'maximal',
  anglesDeg: [30, 60, 90, 120],
  efforts: [
    effort('rest', 4, 0),
    effort('reference', 4, 10, 100, 3),
    ...STUDY_ROUND,
    ...STUDY_ROUND,
    ...STUDY_ROUND,
  ],
};

export const BUILT_IN_PROTOCOLS = [EXPRESS, QUICK, GENTLE, STUDY];

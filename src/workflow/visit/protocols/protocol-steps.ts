import type { Task } from '../../../recording/types';
import { phrase, type Phrase } from '../../platform/language/phrase';
import type { Segment, Step } from './step';
import { restWords, sensorWords } from './words';
import { isMaximal, type Effort, type Protocol } from './protocol';

type Script = Pick<Step, 'label' | 'instruction' | 'segments' | 'showsTarget'>;

/** What the simulated subject makes of "firm but comfortable". */
const COMFORTABLE_SHARE = 0.5;

export const RELAX: Segment[] = [
  { prompt: 'prompt.relax', durationS: 0.7, share: 0 },
  { prompt: 'prompt.relax', durationS: 1.3, share: 0 },
];

export function holdSegments(share: number, seconds: number): Segment[] {
  return [
    { prompt: 'prompt.buildUp', durationS: 2, share },
    { prompt: 'prompt.hold', durationS: seconds, share },
    ...RELAX,
  ];
}

export function rampSegments(share: number, seconds: number): Segment[] {
  return [
    { prompt: 'prompt.up', durationS: seconds, share },
    { prompt: 'prompt.down', durationS: seconds, share: 0 },
    { prompt: 'prompt.relax', durationS: 1, share: 0 },
  ];
}

function referenceScript(protocol: Protocol, movement: Phrase, seconds: number): Script {
  const [maximal, capped] = [isMaximal(protocol), protocol.ceilingN !== undefined];
  const share = maximal || capped ? 1 : COMFORTABLE_SHARE;
  const prompt = maximal ? 'prompt.hardest' : 'prompt.firm';
  return {
    label: maximal ? 'Maximal effort' : 'Reference effort',
    instruction: movement,
    segments: [
      { prompt: 'prompt.buildUp', durationS: 0.6 * seconds, share },
      { prompt, durationS: 0.4 * seconds, share },
      ...RELAX,
    ],
    showsTarget: false,
  };
}

function freeScript(protocol: Protocol, movement: Phrase, seconds: number): Script {
  const top = protocol.reference === 'maximal' ? 0.6 : COMFORTABLE_SHARE;
  const shares = [0.5, 0.5, 0, 0, 1, 1, 0, 0];
  const prompt = 'prompt.free' as const;
  return {
    label: 'Free effort',
    instruction: movement,
    segments: shares.map((share) => ({ prompt, durationS: seconds / shares.length, share: top * share })),
    showsTarget: false,
  };
}

function scriptOf({ kind, percent, seconds }: Effort, protocol: Protocol, task: Task): Script {
  const movement = sensorWords(task);
  switch (kind) {
    case 'rest': {
      const segments = [{ prompt: 'prompt.stayRelaxed' as const, durationS: seconds, share: 0 }];
      return {
        label: 'Rest',
        instruction: restWords(task),
        segments,
        showsTarget: false,
      };
    }
    case 'reference':
      return referenceScript(protocol, movement, seconds);
    case 'free':
      return freeScript(protocol, movement, seconds);
    case 'ramp':
    case 'hold':
      return {
        label: kind === 'ramp' ? `Ramp to ${percent}% in ${seconds} s` : `Hold at ${percent}%`,
        instruction: movement,
        segments: (kind === 'ramp' ? rampSegments : holdSegments)(percent / 100, seconds),
        showsTarget: true,
      };
  }
}

function stepsAt(protocol: Protocol, task: Task): Step[] {
  return protocol.efforts.flatMap((effort) => {
    const script = scriptOf(effort, protocol, task);
    return Array.from({ length: effort.repeats }, (_, index) => ({
      ...script,
      label: effort.repeats > 1 ? `${script.label}, ${index + 1} of ${effort.repeats}` : script.label,
      purpose: effort.kind,
      task,
      restS: effort.restS,
    }));
  });
}

export function stepsOf(protocol: Protocol, task: Task): Step[] {
  if (protocol.anglesDeg.length === 0) return stepsAt(protocol, task);
  return protocol.anglesDeg.flatMap((jointAngleDeg) => {
    const [first, ...rest] = stepsAt(protocol, { ...task, jointAngleDeg });
    return [{ ...first, setup: phrase('setup.angle', { angle: jointAngleDeg }) }, ...rest];
  });
}

import { isLeg } from '../../../recording/body';
import type { Region, Task } from '../../../recording/types';
import { phrase, type MessageKey, type Phrase } from '../../platform/language/phrase';

// What a subject is told about their own limb.

const MOVEMENTS: Record<Region | 'unstated', Partial<Record<Task['kind'], MessageKey>>> = {
  shoulder: {
    flexion: 'move.armForward',
    extension: 'move.armBack',
    abduction: 'move.armOut',
    adduction: 'move.armIn',
    'external-rotation': 'move.forearmOut',
    'internal-rotation': 'move.forearmIn',
  },
  elbow: {
    flexion: 'move.bendElbow',
    extension: 'move.straightenElbow',
    pronation: 'move.palmDown',
    supination: 'move.palmUp',
  },
  wrist: { flexion: 'move.wristForward', extension: 'move.wristBack', grip: 'move.squeeze' },
  hip: {
    flexion: 'move.thighForward',
    extension: 'move.legBack',
    abduction: 'move.legOut',
    adduction: 'move.legIn',
    'external-rotation': 'move.thighOut',
    'internal-rotation': 'move.thighIn',
  },
  knee: { flexion: 'move.bendKnee', extension: 'move.straightenKnee' },
  ankle: { dorsiflexion: 'move.footUp', plantarflexion: 'move.footDown' },
  unstated: {
    flexion: 'move.bend',
    extension: 'move.straighten',
    pronation: 'move.palmDown',
    supination: 'move.palmUp',
    grip: 'move.squeeze',
  },
};

export const movementWords = ({ region, kind }: Task): Phrase =>
  phrase(MOVEMENTS[region ?? 'unstated'][kind] ?? 'move.work');

export const limbWords = ({ region }: Task): Phrase =>
  phrase(!region ? 'limb.any' : isLeg(region) ? 'limb.leg' : region === 'wrist' ? 'limb.hand' : 'limb.arm');

export function sensorWords(task: Task): Phrase {
  const move = movementWords(task);
  if (task.kind === 'grip') return move;
  if (task.kind === 'custom') return phrase('against.sensor', { move });
  return phrase(!task.region || task.region === 'elbow' ? 'against.handle' : 'against.pad', { move });
}

/** For an effort with no sensor to work against. */
export function tenseWords(task?: Task): Phrase {
  if (!task || task.kind === 'custom') return phrase('move.tense');
  return task.kind === 'grip' ? phrase('move.fist') : phrase('against.firm', { move: movementWords(task) });
}

export const restWords = (task: Task): Phrase => phrase('ask.loose', { limb: limbWords(task) });

export const weightWords = (kg: number): Phrase =>
  phrase(kg === 0 ? 'setup.noWeight' : 'setup.weight', { kg });

import type { Task } from './types';

export function taskLabel({ kind, name, jointAngleDeg }: Task): string {
  const title = kind === 'custom' && name ? name : kind[0].toUpperCase() + kind.slice(1);
  return jointAngleDeg === undefined ? title : `${title} at ${jointAngleDeg}°`;
}

export function sameTask(a: Task, b: Task): boolean {
  return taskLabel(a) === taskLabel(b);
}

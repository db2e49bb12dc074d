import { Remembered } from '../remembered.svelte';
import { checkPin } from './pin';

const SUBJECT_VIEWS = [
  'calibrate',
  'check',
  'live',
  'exercise',
  'assisted',
  'wrist',
  'strength',
  'weights',
  'activation',
  'programme',
];

export const isSubjectView = (view: string): boolean => SUBJECT_VIEWS.includes(view);

/** Locks the app to the subject's views of one visit. */
export class SubjectMode {
  // Remembered, so that a reload, a typed address and a new tab are all locked before they draw.
  private readonly locked = new Remembered('sinew-subject-mode');

  get active(): boolean {
    return this.visitId !== undefined;
  }

  get visitId(): string | undefined {
    return this.locked.value;
  }

  allows(view: string, visitId: string | undefined): boolean {
    return !this.active || (isSubjectView(view) && visitId === this.visitId);
  }

  handOver(visitId: string | undefined): void {
    this.locked.value ??= visitId;
  }

  /** Refuses a wrong PIN, where one is set. */
  async takeBack(pin: string): Promise<void> {
    await checkPin(pin);
    this.locked.value = undefined;
  }
}

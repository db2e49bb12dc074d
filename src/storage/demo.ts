import { Refusal } from '../recording/refusal';

/** The demo's records lie among the clinic's, so that every screen can show them, but under this subject. */
export const DEMO_SUBJECT_ID = 'demo';
export const DEMO_VISIT_ID = 'demo-visit';

export function assertNotDemo(subjectId: string): void {
  if (subjectId === DEMO_SUBJECT_ID)
    throw new Refusal(
      'The demo stays out of backups and exports; add a subject of your own to try them.',
      'demo-stays-out',
    );
}

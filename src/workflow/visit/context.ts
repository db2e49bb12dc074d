import type { OpenRecords } from '../platform/access/open-records.svelte';
import type { SubjectMode } from '../platform/access/subject-mode';
import type { Language } from '../platform/language/language.svelte';
import type { LiveStation } from '../station/station.svelte';
import type { ModelFollower } from './model-follower.svelte';
import type { Training } from './training.svelte';

/** The parts of the app that activities work with. */
export interface Context {
  openRecords: OpenRecords;
  subjectMode: SubjectMode;
  language: Language;
  station: LiveStation;
  modelFollower: ModelFollower;
  trainingOf(visitId: string): Training;
}

import { openSubject } from '../access/open-subject.svelte';
import { subjectMode } from '../access/subject-mode.svelte';

export const ENGLISH = 'en';

/** A file in the messages folder is a language, and its name is the language's code. */
export const CATALOGUES = Object.fromEntries(
  Object.entries(
    import.meta.glob<Record<string, string>>('./messages/*.json', { eager: true, import: 'default' }),
  ).map(([path, messages]) => [path.replace(/^.*\/|\.json$/g, ''), messages]),
);
const CODES = Object.keys(CATALOGUES);

/** The screen speaks the subject's language while it is locked or prompting, and English to the clinician. */
class Language {
  prompting = $state(false);

  /** The subject's own, unless their records come from a Sinew with a language that this one lacks. */
  get preferred(): string {
    return CODES.find((code) => code === openSubject.current?.language) ?? ENGLISH;
  }

  get shown(): string {
    return this.prompting || subjectMode.active ? this.preferred : ENGLISH;
  }

  readonly decimalMark = $derived((0.5).toLocaleString(this.shown, { numberingSystem: 'latn' })[1]);

  get isEnglish(): boolean {
    return this.shown === ENGLISH;
  }

  /** Causes and remedies are in English only, so a subject who is alone with another language gets none. */
  get showsDetail(): boolean {
    return this.isEnglish || !subjectMode.active;
  }
}

export const language = new Language();

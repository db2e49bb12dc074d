import { createInstance } from 'i18next';
import type { Reason } from '../../../recording/refusal';
import type { OpenRecords } from '../access/open-records.svelte';
import type { SubjectMode } from '../access/subject-mode';
import { causeKeyOf } from './causes';
import type { Phrase, PhraseValues } from './phrase';

export const ENGLISH = 'en';

/** A file in the messages folder is a language, and its name is the language's code. */
export const CATALOGUES = Object.fromEntries(
  Object.entries(
    import.meta.glob<Record<string, string>>('./messages/*.json', { eager: true, import: 'default' }),
  ).map(([path, messages]) => [path.replace(/^.*\/|\.json$/g, ''), messages]),
);
const CODES = Object.keys(CATALOGUES);

/** The screen speaks the subject's language while it is locked or prompting, and English to the clinician. */
export class Language {
  prompting = $state(false);
  private readonly translator = createInstance();

  constructor(
    private readonly openRecords: OpenRecords,
    private readonly subjectMode: SubjectMode,
  ) {
    void this.translator.init({
      resources: Object.fromEntries(
        Object.entries(CATALOGUES).map(([code, translation]) => [code, { translation }]),
      ),
      lng: ENGLISH,
      fallbackLng: ENGLISH,
      keySeparator: false,
      initAsync: false,
      // The page escapes what it shows.
      interpolation: { escapeValue: false },
    });
  }

  /** The subject's own, unless their records come from a Sinew with a language that this one lacks. */
  get preferred(): string {
    return CODES.find((code) => code === this.openRecords.subject?.language) ?? ENGLISH;
  }

  get shown(): string {
    return this.prompting || this.subjectMode.active ? this.preferred : ENGLISH;
  }

  readonly decimalMark = $derived((0.5).toLocaleString(this.shown, { numberingSystem: 'latn' })[1]);

  get isEnglish(): boolean {
    return this.shown === ENGLISH;
  }

  /** Whoever is looking reads English: the clinician, or a subject whose language it is. */
  get showsDetail(): boolean {
    return this.isEnglish || !this.subjectMode.active;
  }

  /** A subject is told what is wrong in their own language. The full sentence, with its remedy, is in English. */
  explain({ code, message }: Reason): string {
    if (this.isEnglish) return message;
    const told = this.tell({ key: causeKeyOf(code) });
    return this.showsDetail ? `${told} ${message}` : told;
  }

  /** In the language on show. Reactive. A value named `count` picks the plural form. */
  tell({ key, values = {} }: Phrase): string {
    const textOf = (value: PhraseValues[string]): string =>
      typeof value === 'object'
        ? this.tell(value)
        : typeof value === 'number'
          ? value.toLocaleString(this.shown)
          : value;
    const replace = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, textOf(value)]));
    const count = typeof values.count === 'number' ? values.count : undefined;
    return this.translator.t(key, { lng: this.shown, count, replace });
  }
}

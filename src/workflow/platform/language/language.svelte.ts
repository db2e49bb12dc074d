import { createInstance } from 'i18next';
import type { Reason } from '../../../recording/refusal';
import type { OpenRecords } from '../access/open-records.svelte';
import type { SubjectMode } from '../access/subject-mode';
import { causeKeyOf } from './causes';
import english from './messages/en.json';
import type { Phrase, PhraseValues } from './phrase';

export const ENGLISH = 'en';

/** Each has a file in `messages`, named by its code. */
export const LANGUAGES = { de: 'Deutsch', en: 'English', es: 'Español', 'zh-CN': '简体中文' };

const TRANSLATIONS = import.meta.glob<object>(['./messages/*.json', '!./messages/en.json'], {
  import: 'default',
});

/** The screen speaks the subject's language while it is locked or prompting, and English to the clinician. */
export class Language {
  prompting = $state(false);
  private loaded = $state.raw([ENGLISH]);
  private readonly translator = createInstance();

  constructor(
    private readonly openRecords: OpenRecords,
    private readonly subjectMode: SubjectMode,
  ) {
    void this.translator.init({
      resources: { [ENGLISH]: { translation: english } },
      lng: ENGLISH,
      fallbackLng: ENGLISH,
      keySeparator: false,
      initAsync: false,
      // The page escapes what it shows.
      interpolation: { escapeValue: false },
    });
  }

  /** A language is loaded when a subject who speaks it is opened. */
  watch(): void {
    $effect(() => void this.load(this.openRecords.subject?.language));
  }

  async load(code = ENGLISH): Promise<void> {
    const messages = await TRANSLATIONS[`./messages/${code}.json`]?.();
    if (!messages || this.loaded.includes(code)) return;
    this.translator.addResourceBundle(code, 'translation', messages);
    this.loaded = [...this.loaded, code];
  }

  /** The subject's own, unless their records come from a Sinew with a language that this one lacks. */
  get preferred(): string {
    return this.loaded.find((code) => code === this.openRecords.subject?.language) ?? ENGLISH;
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

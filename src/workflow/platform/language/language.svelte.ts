import type { Reason } from '../../../recording/refusal';
import type { OpenRecords } from '../access/open-records.svelte';
import type { SubjectMode } from '../access/subject-mode';
import { causeKeyOf } from './causes';
import english from './messages/en.json';
import type { Phrase, PhraseValues } from './phrase';

export const ENGLISH = 'en';

/** Each has a file in `messages`, named by its code. */
export const LANGUAGES = { de: 'Deutsch', en: 'English', es: 'Español', 'zh-CN': '简体中文' };

type Messages = Partial<Record<string, string>>;

const TRANSLATIONS = import.meta.glob<Messages>(['./messages/*.json', '!./messages/en.json'], {
  import: 'default',
});

/** The screen speaks the subject's language while it is locked or prompting, and English to the clinician. */
export class Language {
  prompting = $state(false);
  private loaded = $state.raw<Record<string, Messages>>({ [ENGLISH]: english });

  constructor(
    private readonly openRecords: OpenRecords,
    private readonly subjectMode: SubjectMode,
  ) {}

  /** A language is loaded when a subject who speaks it is opened. */
  watch(): void {
    $effect(() => void this.load(this.openRecords.subject?.language));
  }

  async load(code = ENGLISH): Promise<void> {
    const messages = await TRANSLATIONS[`./messages/${code}.json`]?.();
    if (messages) this.loaded = { [code]: messages, ...this.loaded };
  }

  /** The subject's own, unless their records come from a Sinew with a language that this one lacks. */
  get preferred(): string {
    return Object.keys(this.loaded).find((code) => code === this.openRecords.subject?.language) ?? ENGLISH;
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
    const textIn = (code: string): string | undefined => {
      const form = typeof values.count === 'number' && new Intl.PluralRules(code).select(values.count);
      const messages = this.loaded[code];
      return messages[key] ?? messages[`${key}_${form}`] ?? messages[`${key}_other`];
    };
    const text = textIn(this.shown) ?? textIn(ENGLISH) ?? key;
    return text.replaceAll(/{{(\w+)}}/g, (blank, name: string) => textOf(values[name] ?? blank));
  }
}

import { createInstance } from 'i18next';
import { CATALOGUES, ENGLISH, language } from '../../workflow/platform/language/language.svelte';
import type { MessageKey, Phrase, PhraseValues } from '../../workflow/platform/language/phrase';

const translator = createInstance();
void translator.init({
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

function textOf(value: PhraseValues[string]): string {
  if (typeof value === 'object') return tell(value);
  return typeof value === 'number' ? value.toLocaleString(language.shown) : value;
}

/** A message in the language on show. Reactive. A value named `count` picks the plural form. */
export function t(key: MessageKey, values: PhraseValues = {}): string {
  const replace = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, textOf(value)]));
  const count = typeof values.count === 'number' ? values.count : undefined;
  return translator.t(key, { lng: language.shown, count, replace });
}

export function tell({ key, values }: Phrase): string {
  return t(key, values);
}

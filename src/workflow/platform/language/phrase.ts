import type english from './messages/en.json';

type WithoutPlural<Key> = Key extends `${infer Stem}_${string}` ? Stem : Key;

export type MessageKey = WithoutPlural<keyof typeof english>;
export type PhraseValues = Record<string, string | number | Phrase>;

/** Something to tell a subject, in no language yet. */
export interface Phrase {
  key: MessageKey;
  values?: PhraseValues;
}

export const phrase = (key: MessageKey, values?: PhraseValues): Phrase => ({ key, values });

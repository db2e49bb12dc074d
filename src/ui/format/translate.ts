import type { MessageKey, Phrase, PhraseValues } from '../../workflow/platform/language/phrase';
import { app } from '../app';

export const tell = (phrase: Phrase): string => app.language.tell(phrase);

export const t = (key: MessageKey, values?: PhraseValues): string => tell({ key, values });

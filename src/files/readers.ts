import { c3d } from './readers/c3d';
import { edf } from './readers/edf';
import { matlab } from './readers/matlab';
import { text } from './readers/text';
import { wav } from './readers/wav';
import { xlsx } from './readers/xlsx';
import type { FormatReader } from './types';

/** In the order of asking. Text has no signature, so it comes last. */
export const READERS: FormatReader[] = [edf, wav, matlab, xlsx, c3d, text];

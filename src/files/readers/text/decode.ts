import { Refusal } from '../../../recording/refusal';
import { ANGLE_WORDS, EMG_WORDS, FORCE_WORDS, TIME_WORDS, wordsOf } from '../../names/words';
import { MAX_LINE_CHARACTERS } from '../../limits';
import type { ReadContext } from '../../types';

const HEAD_BYTES = 2 ** 16;
const PIECE_BYTES = 2 ** 18;
const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'euc-kr',
  'macintosh',
];

export interface TextLine {
  number: number;
  text: string;
  /** The file ends in this line, with no line end. */
  open?: boolean;
}

function unicodeEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  head.forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  if (zeros[1] > 0.4 * head.length && zeros[0] < 0.05 * head.length) return 'utf-16le';
  if (zeros[0] > 0.4 * head.length && zeros[1] < 0.05 * head.length) return 'utf-16be';
  const foreign = new TextDecoder().decode(head, { stream: true }).replace(/[ -~\s]+/g, '');
  // One stray byte does not undo the evidence of many valid sequences.
  return foreign.replace(/[^\ufffd]/g, '').length * 4 <= foreign.length ? 'utf-8' : undefined;
}

/** A legacy file does not name its code page. The one under which most column names are known words wins. */
function codePage(head: Uint8Array, context: ReadContext): string {
  const known = CODE_PAGES.map((page) => {
    const names = new TextDecoder(page).decode(head.subarray(0, 4096)).split(/[\n\r\t,;]/);
    const vocabulary = [TIME_WORDS, EMG_WORDS, FORCE_WORDS, ANGLE_WORDS];
    const isKnown = (name: string): boolean => vocabulary.some((words) => words.test(wordsOf(name)));
    return names.filter(isKnown).length + names.filter((name) => /(^|[ ([_])(°|[µμ]V)/.test(name)).length;
  });
  const page = CODE_PAGES[known.indexOf(Math.max(...known))];
  if (/[^\0-\x7fµ°²]/.test(new TextDecoder(page).decode(head))) {
    context.warn(`The file is not Unicode and was read as ${page}; if names look wrong, save it as UTF-8.`);
  }
  return page;
}

export function isText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, HEAD_BYTES);
  const text = new TextDecoder(unicodeEncoding(head) ?? 'latin1').decode(head);
  // A serial log may begin with a little noise.
  return text.replace(/[^\p{Cc}]|\s/gu, '').length <= 0.02 * text.length;
}

/** Decodes piece by piece, because a large file is longer than a string can be. */
export function* linesOf(bytes: Uint8Array, context: ReadContext): Generator<TextLine> {
  const head = bytes.subarray(0, HEAD_BYTES);
  const decoder = new TextDecoder(unicodeEncoding(head) ?? codePage(head, context));
  let [rest, number, afterReturn] = ['', 0, false];
  for (let from = 0; from < bytes.length; from += PIECE_BYTES) {
    const piece = decoder.decode(bytes.subarray(from, from + PIECE_BYTES), { stream: true });
    const lines = (afterReturn ? piece.replace(/^\n/, '') : piece).split(/\r\n|\n|\r/);
    afterReturn = piece.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const text of lines) yield { number: ++number, text };
    if (rest.length > MAX_LINE_CHARACTERS) {
      throw new Refusal(
        `Line ${number + 1} is too long for a table; export one row for each sample.`,
        'row-too-long',
      );
    }
    context.progress(Math.min(1, (from + PIECE_BYTES) / bytes.length));
  }
  if (rest) yield { number: number + 1, text: rest, open: true };
}

import { Refusal } from '../../../recording/refusal';
import type { FormatReader, ReadContext } from '../../types';
import { joinTables } from '../table/columns/channels';
import { Lookahead } from '../table/lookahead';
import { scanTables } from '../table/scan';
import type { TableRow } from '../table/rows/types';
import { unsupportedText } from '../unsupported/kinds';
import { chooseSplitter, unwrapped, type Splitter } from './cells';
import { isText, linesOf, type TextLine } from './decode';
import { labelledRows, labelsOf } from './labelled';

const PROBE_LINES = 600;
/** Of each probed line, so that a file of very long lines is no slower to recognise. */
const PROBE_CHARACTERS = 2000;

/** A spreadsheet keeps a line break inside a quoted name, such as one before the unit. */
function mendQuotedBreaks(lines: TextLine[]): TextLine[] {
  const unclosed = (text: string): boolean => text.split('"').length % 2 === 0;
  const mended: TextLine[] = [];
  for (const line of lines) {
    const last = mended.at(-1);
    const inside = last && unclosed(last.text) && /(^|[,;\t])"[^"]*$/.test(last.text.slice(-200));
    if (inside && line.text.includes('"')) last.text += ` ${line.text}`;
    else mended.push(line);
  }
  return mended;
}

function* splitRows(lines: Iterable<TextLine>, split: Splitter): Generator<TableRow> {
  for (const { number, text, open } of lines) yield { number, text, open, cells: split(unwrapped(text)) };
}

function rowsOf(bytes: Uint8Array, context: ReadContext): Iterable<TableRow> {
  const lines = new Lookahead(linesOf(bytes, context));
  const head = mendQuotedBreaks(lines.take(PROBE_LINES));
  lines.putBack(head);
  const probe = head.filter(({ text }) => text.trim());
  const unsupported = unsupportedText(probe.map(({ text }) => text.slice(0, PROBE_CHARACTERS).trim()));
  if (unsupported) throw new Refusal(unsupported, 'format-unsupported');
  const labels = labelsOf(probe);
  if (labels) return labelledRows(lines, labels);
  const split = chooseSplitter(probe.map(({ text }) => unwrapped(text).slice(0, PROBE_CHARACTERS)));
  return splitRows(lines, split);
}

export const text: FormatReader = {
  id: 'text',
  recognises: isText,
  read(bytes, context) {
    const tables = scanTables(rowsOf(bytes, context), 'Line', context);
    return {
      format: tables[0].dialect ?? 'Delimited text',
      channels: joinTables(tables, context),
      simulated: tables[0].simulated,
      startedAt: tables[0].startedAt,
    };
  },
};

import { Refusal } from '../../../recording/refusal';
import { dateIn, statedDate } from '../../names/dates';
import { joinBlocks } from '../../sampling/blocks';
import type { FileChannel, FormatReader, Parsed, ReadContext } from '../../types';
import { channelsOf } from '../table/columns/channels';
import { lengthOf } from './arrays';
import { labChartBlocks, withBlocksAsStructs } from './labchart';
import { tablesOf } from './tables';
import { isMatlab, readVariables, textsOf, type StructFields } from './values';
import { isVersion4, readVersion4 } from './version4';

/** The first date among the variables: as text, or as six numbers from the year to the second. */
function dateAmong(fields: StructFields): number | undefined {
  for (const [name, value] of fields) {
    let date = value.kind === 'structs' && value.items.length > 0 ? dateAmong(value.items[0]) : undefined;
    if (/date|start|time/i.test(name)) date ??= statedDate(textsOf(value).map((text) => `${name} ${text}`));
    if (/^start$/i.test(name) && value.kind === 'numbers' && lengthOf(value) === 6) {
      const [year, month, day, ...time] = Array.from({ length: 6 }, (_, index) => value.at(index));
      date = dateIn(`${year}-${month}-${day} ${time.join(':')}`);
    }
    if (date) return date;
  }
  return undefined;
}

/** The signals among a file's variables, whichever container held them. */
export function parseVariables(format: string, variables: StructFields, context: ReadContext): Parsed {
  const blocks = labChartBlocks(variables, context);
  const channels: FileChannel[] = blocks ? joinBlocks(blocks, context) : [];
  for (const table of blocks ? [] : tablesOf(withBlocksAsStructs(variables), context))
    channels.push(...channelsOf(table, context));
  if (channels.length === 0) {
    throw new Refusal(
      `The ${format} file has no plain arrays of samples; convert tables to arrays, as table2array does, and save again.`,
      'no-samples',
    );
  }
  return { format, channels, startedAt: dateAmong(variables) };
}

export const matlab: FormatReader = {
  id: 'matlab',
  recognises: (bytes) => isMatlab(bytes) || isVersion4(bytes),
  read: (bytes, context) =>
    isVersion4(bytes)
      ? parseVariables('MATLAB v4', readVersion4(bytes, context), context)
      : parseVariables('MATLAB v5', readVariables(bytes, context), context),
};

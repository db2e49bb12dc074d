import { isRefusal, Refusal } from '../../../recording/refusal';
import { roleInWords } from '../../guess/evidence';
import { quoted } from '../../names/words';
import type { Budget } from '../../limits';
import { joinBlocks } from '../../sampling/blocks';
import type { FileChannel, FormatReader, ReadContext } from '../../types';
import { startsWith } from '../binary/bytes';
import { damaged } from '../binary/inflate';
import { zipEntries, type ZipEntry } from '../binary/zip';
import { joinTables } from '../table/columns/channels';
import { scanTables } from '../table/scan';
import type { TableRow } from '../table/rows/types';
import { attribute, elementsOf, textIn } from './xml';

type Archive = Map<string, ZipEntry>;

/** The most that a sheet has. */
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
/** A longer text is charged as several. */
const STRING_LENGTH = 200;

const CELL_START = /<(?:\w+:)?c(?=[\s>/])/;
const REFERENCE = /^[^>]*?\sr=["']([A-Z]{1,3})/;
const TYPE = /^[^>]*?\st=["'](\w+)/;
const VALUE = /<(?:\w+:)?v(?: [^<>]*)?>([^<]*)/;

function* elementsIn(archive: Archive, path: string, name: string, budget: Budget): Generator<string> {
  for (const xml of elementsOf(archive.get(path)?.pieces() ?? [], name)) {
    budget.spend('strings', Math.ceil(xml.length / STRING_LENGTH));
    yield xml;
  }
}

function sheetsOf(archive: Archive, budget: Budget): { name: string; entry: ZipEntry }[] {
  const links = new Map(
    Array.from(elementsIn(archive, 'xl/_rels/workbook.xml.rels', 'Relationship', budget), (link) => [
      attribute(link, 'Id'),
      link,
    ]),
  );
  return Array.from(elementsIn(archive, 'xl/workbook.xml', 'sheet', budget), (sheet) => {
    const name = attribute(sheet, 'name') ?? '';
    const link = links.get(attribute(sheet, 'id')) ?? '';
    const entry = archive.get(`xl/${attribute(link, 'Target')?.replace(/^\/?(xl\/)?/, '')}`.toLowerCase());
    if (!entry) throw damaged(`sheet ${quoted(name)}`);
    return { name, entry };
  });
}

function columnOf(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + letters.charCodeAt(i) - 64;
  return column - 1;
}

function* rowsOf(pieces: Iterable<Uint8Array>, strings: string[], budget: Budget): Generator<TableRow> {
  let [number, count, cellCount] = [0, 0, 0];
  for (const xml of elementsOf(pieces, 'row')) {
    const [tag, ...parts] = xml.split(CELL_START);
    number = Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? number + 1);
    if (++count > MOST_ROWS) throw damaged(`row ${number}`);
    const cells: string[] = [];
    for (const part of parts) {
      const [letters, type, value = ''] = [REFERENCE, TYPE, VALUE].map((pattern) => pattern.exec(part)?.[1]);
      const cell = type === 's' ? strings[Number(value)] : type === 'inlineStr' ? textIn(part) : value;
      if (cell === undefined) throw damaged(`row ${number}`);
      const column = letters ? columnOf(letters) : cells.length;
      if (letters && !cell) continue;
      if (column >= MOST_COLUMNS) throw damaged(`row ${number}`);
      while (cells.length < column) cells.push('');
      cells[column] = cell;
    }
    budget.assertAllows('values', (cellCount += cells.length));
    yield { number, cells, text: cells[0] ?? '', whole: true };
  }
}

function* withProgress(entry: ZipEntry, onBytes: (count: number) => void): Generator<Uint8Array> {
  for (const piece of entry.pieces()) {
    onBytes(piece.length);
    yield piece;
  }
}

interface Sheet {
  name: string;
  channels: FileChannel[];
  startedAt?: number;
}

function readSheets(archive: Archive, context: ReadContext): Sheet[] {
  const strings = Array.from(elementsIn(archive, 'xl/sharedstrings.xml', 'si', context.budget), textIn);
  const sheets = sheetsOf(archive, context.budget);
  const total = sheets.reduce((sum, { entry }) => sum + entry.size, 0);
  let done = 0;
  return sheets.flatMap(({ name, entry }) => {
    const pieces = withProgress(entry, (count) => context.progress(Math.min(1, (done += count) / total)));
    try {
      const tables = scanTables(
        rowsOf(pieces, strings, context.budget),
        `Sheet ${quoted(name)}, row`,
        context,
      );
      return [{ name, channels: joinTables(tables, context), startedAt: tables[0].startedAt }];
    } catch (error) {
      if (sheets.length === 1 || !isRefusal(error) || error.code !== 'no-numbers') throw error;
      if (error.values?.line) context.warn(`Sheet ${quoted(name)} has no samples and was left out.`);
      return [];
    }
  });
}

export const xlsx: FormatReader = {
  id: 'xlsx',
  recognises: (bytes) => startsWith(bytes, 'PK\x03\x04'),
  read(bytes, context) {
    const archive = zipEntries(bytes, context.budget);
    if (!archive.has('xl/workbook.xml')) {
      throw new Refusal(
        'This archive is not an .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV.',
        'format-unsupported',
      );
    }
    const sheets = readSheets(archive, context);
    // Sheets that name their signals alike are trials. Otherwise the sheet's name tells its columns apart.
    const blocks = sheets.map(({ name: sheet, channels }) =>
      channels.map((channel) => {
        const standsAlone = sheets.length === 1 || (roleInWords(channel.name) && !roleInWords(sheet));
        return {
          ...channel,
          name: standsAlone ? channel.name : `${sheet}: ${channel.name}`,
          hint: channel.hint ?? sheet,
        };
      }),
    );
    return { format: 'XLSX', channels: joinBlocks(blocks, context), startedAt: sheets[0]?.startedAt };
  },
};

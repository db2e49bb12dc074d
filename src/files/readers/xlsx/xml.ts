import { Refusal } from '../../../recording/refusal';

// Workers have no DOMParser, and a sheet can be longer than a string, so a workbook's plain XML is scanned.

const LONGEST_ELEMENT = 4e6;
const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescaped(xml: string): string {
  return xml.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|([a-z]{2,4}));/gi, (whole, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

export function attribute(tag: string, name: string): string | undefined {
  const match = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`).exec(tag);
  return match ? unescaped(match[1] ?? match[2]) : undefined;
}

/** The text of a cell or a shared string, without its phonetic guide. */
export function textIn(xml: string): string {
  const runs = xml.split('<rPh')[0].matchAll(/<(?:\w+:)?t(?: [^<>]*)?>([^<]*)/g);
  return unescaped([...runs].map(([, run]) => run).join(''));
}

/** Each element called `name`, from its start up to the start of the next. */
export function* elementsOf(pieces: Iterable<Uint8Array>, name: string): Generator<string> {
  const decoder = new TextDecoder();
  const start = new RegExp(`(?=<(?:\\w+:)?${name}[\\s>/])`);
  const isElement = (xml: string): boolean => start.exec(xml.slice(0, 40))?.index === 0;
  let rest = '';
  for (const piece of pieces) {
    const parts = (rest + decoder.decode(piece, { stream: true })).split(start);
    rest = parts.pop() ?? '';
    yield* parts.filter(isElement);
    if (rest.length > LONGEST_ELEMENT) {
      throw new Refusal(
        'A row of the workbook is too long for a table; save the samples as CSV.',
        'row-too-long',
      );
    }
  }
  if (isElement(rest)) yield rest;
}

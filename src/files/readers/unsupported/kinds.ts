import { startsWith, viewOf } from '../binary/bytes';

type Kind = [what: string, remedy: string];

const UNPACK = 'unpack it and choose the files inside';
const SAMPLES = 'choose the exported samples instead';

const ACQ: Kind = ['a BIOPAC .acq file', 'in AcqKnowledge, save it as text with its header, or as MATLAB'];
const HPF: Kind = ['a Delsys .hpf file', 'export it as CSV or MATLAB with the Delsys File Utility'];
const WFDB: Kind = [
  'part of a PhysioNet WFDB record',
  'convert the record with "rdsamp -c -p -v" or mit2edf',
];
const OTB: Kind = ['an OTB+ recording', 'export it from OTBioLab+ as CSV or MATLAB'];
const POLY5: Kind = ['a TMSi Poly5 file', 'convert it to EDF with TMSi’s converter or its Python interface'];
const SPIKE2: Kind = ['a Spike2 data file', 'in Spike2, export it as MATLAB or as spreadsheet text'];
const JSON_TEXT: Kind = ['JSON', 'save the samples as CSV, with a column for each channel'];

const SIGNATURES: [signature: string, kind: Kind, from?: number][] = [
  ['POLY SAMPLE FILE', POLY5],
  ['datx', HPF, 16],
  ['(C) CED 87', SPIKE2, 2],
  ['ustar', [`${OTB[0]} or another tar archive`, `${OTB[1]}, or ${UNPACK}`], 257],
  ['\xd0\xcf\x11\xe0', ['an old .xls or a password-protected workbook', 'save it as plain .xlsx or CSV']],
  ['\x1f\x8b', ['a gzip archive', UNPACK]],
  ['7z\xbc\xaf', ['a 7-Zip archive', UNPACK]],
  ['Rar!', ['a RAR archive', UNPACK]],
  ['%PDF', ['a PDF document', SAMPLES]],
  ['\x89PNG', ['a picture', SAMPLES]],
  ['\xff\xd8\xff', ['a picture', SAMPLES]],
  ['TDSm', ['a LabVIEW TDMS file', 'export it as .lvm or CSV']],
  ['XDF:', ['an XDF file', 'export it as EDF or CSV']],
  ['\x93NUMPY', ['a NumPy array', 'save it as CSV']],
  ['\xff\xfe\0\0', ['UTF-32 text', 'save it as UTF-8']],
  ['version https://git-lfs', ['a Git LFS pointer', 'download the real file']],
  ['<?xml', ['an XML document', 'export the samples as CSV']],
  ['<!DOCTYPE', ['a web page', 'download the file itself']],
];

const ENDINGS: [RegExp, Kind][] = [
  [/\.acq$/i, ACQ],
  [/\.hpf$/i, HPF],
  [/\.otb[+4]?$/i, OTB],
  [/\.poly5$/i, POLY5],
  [/\.s(mrx?|on)$/i, SPIKE2],
  [/\.adi(cht|dat)$/i, ['a LabChart document', 'in LabChart, export it as MATLAB or as text']],
  [/\.(dat|hea|atr)$/i, [`probably ${WFDB[0]}`, WFDB[1]]],
];

const refusalOf = ([what, remedy]: Kind): string => `This is ${what}, which Sinew cannot read; ${remedy}.`;

/** Why a file with a well-known signature cannot be read. */
export function unsupportedKind(bytes: Uint8Array): string | undefined {
  const known = SIGNATURES.find(([signature, , from]) => startsWith(bytes, signature, from));
  return known && refusalOf(known[1]);
}

/** Text of these kinds has rows of numbers, which are not rows of samples. */
export function unsupportedText(lines: string[]): string | undefined {
  const [first = '', second = ''] = lines.filter((line) => !line.startsWith('#'));
  const isRecord = /^[\w-]+(\/\d+)? +\d+( +\d|$)/.test(first);
  if (isRecord && (/^\S+\.[a-z]\w* +\d/i.test(second) || /^\S+\/\d/.test(first))) return refusalOf(WFDB);
  // A table may have one line of JSON above it.
  const isHeading = first.endsWith('}') && /^[^[{]/.test(second);
  const opens =
    /^(\{\s*["']|\[\s*[[{]|[[{]$)/.test(first) ||
    (/^\[[-\d]/.test(first) && !second.startsWith('[') && !first.includes(':'));
  return opens && !isHeading ? refusalOf(JSON_TEXT) : undefined;
}

/** It has no signature, but starts with the format's revision and the length of the header. */
function isAcq(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  return (bytes.length < 24 ? [] : [true, false]).some((little) => {
    const [revision, length] = [view.getInt32(2, little), view.getInt32(6, little)];
    return revision >= 30 && revision <= 200 && length >= 100 && length <= 1e5;
  });
}

/** What to say of a file that no reader recognises. */
export function unknownKind(bytes: Uint8Array, fileName = ''): string {
  const kind = isAcq(bytes) ? ACQ : ENDINGS.find(([ending]) => ending.test(fileName))?.[1];
  const unknown = 'The format is unknown; export the recording as text, EDF, BDF, WAV, XLSX, C3D or MATLAB.';
  return kind ? refusalOf(kind) : unknown;
}

import { Zip, ZipDeflate } from 'fflate';
import { Refusal } from '../../recording/refusal';
import { bidsDatasetFiles, bidsTrialFiles } from './bids';
import { csvPieces } from './csv';
import { edfFile } from './edf';
import { twoDigits, type ExportedTrial, type OutputFile } from './types';

export interface ExportOptions {
  format: 'csv' | 'edf' | 'bids';
  /** For CSV. The other formats always hold the raw samples. */
  filtered: boolean;
}

export interface Export {
  name: string;
  content: Blob;
}

/** A zip has no room for larger offsets. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 24;

const codeOf = ({ subjectCode }: ExportedTrial): string => subjectCode.replace(/[^\p{L}\p{N}]+/gu, '_');

function filesOf(trial: ExportedTrial, { format, filtered }: ExportOptions): OutputFile[] {
  if (format === 'bids') return bidsTrialFiles(trial);
  const place = `visit-${twoDigits(trial.visitNumber)}_trial-${twoDigits(trial.trialNumber)}`;
  const stem = `${codeOf(trial)}_${place}_${trial.purpose}${trial.simulated ? '_simulated' : ''}`;
  if (format === 'edf') return [{ path: `${stem}.edf`, pieces: edfFile(trial).pieces }];
  return [{ path: `${stem}${filtered ? '_filtered' : ''}.csv`, pieces: csvPieces(trial, filtered) }];
}

const blobOf = (pieces: Iterable<Uint8Array>): Blob => new Blob([...pieces] as Uint8Array<ArrayBuffer>[]);

/** One trial's CSV or EDF as it is, and anything more as a zip. Only one trial is in memory at a time. */
export async function exportTrials(
  trials: (() => Promise<ExportedTrial>)[],
  options: ExportOptions,
): Promise<Export> {
  if (trials.length === 0)
    throw new Refusal('There is no trial to export; record or import one first.', 'nothing-to-export');
  if (trials.length === 1 && options.format !== 'bids') {
    const [{ path, pieces }] = filesOf(await trials[0](), options);
    return { name: path, content: blobOf(pieces) };
  }
  const [parts, ready]: [Blob[], Uint8Array[]] = [[], []];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  let name = '';
  for (const load of trials) {
    const trial = await load();
    const top = !name && options.format === 'bids' ? bidsDatasetFiles(trial) : [];
    name = `${codeOf(trial)}_${options.format}.zip`;
    for (const { path, pieces } of [...top, ...filesOf(trial, options)]) {
      const entry = new ZipDeflate(path, { level: 3 });
      zip.add(entry);
      for (const piece of pieces) entry.push(piece);
      entry.push(new Uint8Array(), true);
    }
    parts.push(blobOf(ready.splice(0)));
    if (new Blob(parts).size > MAX_ZIP_BYTES)
      throw new Refusal('The export passes 4 GB; export one visit at a time.', 'export-too-large');
  }
  zip.end();
  return { name, content: new Blob([...parts, blobOf(ready)]) };
}

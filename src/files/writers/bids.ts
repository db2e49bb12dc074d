import { gzipSync } from 'fflate';
import { hasEmg } from '../../recording/force-alone';
import { taskLabel } from '../../recording/task';
import { detectMains } from '../../signal/mains';
import { isSiteless } from '../names/muscles';
import { crc32 } from '../readers/binary/inflate';
import { edfFile, type EdfFile } from './edf';
import { gridSignals } from './edf-signals';
import { plainAscii, encode, twoDigits, type ExportedTrial, type OutputFile } from './types';

const BIDS_VERSION = '1.11.0';
/** Of what Sinew puts in the folder. */
const LAYOUT_VERSION = '1';

const README = `Surface EMG, with measured force or angle where there was any, exported from Sinew.

Each session is one visit with one electrode placement, and each run one trial. Force and angle are
interpolated at the times of the EMG samples. Lost samples, pauses and the end of the last data record
repeat the value before them and are marked by EDF+ annotations. Dates and notes are withheld.
A trial with force alone is under beh, as a physiological recording.
`;

/** A label has only Latin letters and digits. Where `lost` finds more, a checksum keeps two texts apart. */
function labelOf(text: string, lost: RegExp): string {
  const checksum = lost.test(text) ? crc32(encode(text), 0).toString(16).padStart(8, '0') : '';
  return plainAscii(text).replace(/[^a-z\d]/gi, '') + checksum;
}

const subjectOf = ({ subjectCode }: ExportedTrial): string => `sub-${labelOf(subjectCode, /[^ -~]/) || '01'}`;

function taskOf({ task }: ExportedTrial): string {
  const spelled = taskLabel(task).replace(
    / at (-?)([\d.]+)°$/,
    (_, minus, angle) => ` at ${minus && 'minus'}${angle.replace('.', 'p')}`,
  );
  return `task-${labelOf(spelled, /[^a-z\d ]|\d \d/i)}`;
}

const textFile = (path: string, text: string): OutputFile => ({ path, pieces: [encode(text)] });
const jsonFile = (path: string, value: object): OutputFile =>
  textFile(path, `${JSON.stringify(value, null, 2)}\n`);

function tsvFile(path: string, rows: string[][]): OutputFile {
  // A spreadsheet would run a cell that starts with one of these signs.
  const cell = (text: string): string =>
    text
      .replace(/[\p{C}"]+/gu, ' ')
      .replace(/^[\s=+@-]+/, '')
      .trim() || 'n/a';
  return textFile(path, rows.map((row) => `${row.map(cell).join('\t')}\n`).join(''));
}

function taskFieldsOf({ task, side, purpose, simulated }: ExportedTrial): object {
  const source = simulated ? ' Simulated data, not measured on a person.' : '';
  return {
    TaskName: taskLabel(task),
    TaskDescription: `${taskLabel(task)}, ${side} side; trial type: ${purpose}.${source}`,
  };
}

/** The samples of the first signal, without those that only fill the last record. */
const measuredOf = ([{ values }]: EdfFile['signals']): Float32Array =>
  values.subarray(0, values.findLastIndex(Number.isFinite) + 1);

function sidecarOf(trial: ExportedTrial, { signals, rateHz }: EdfFile): object {
  const [{ recording, device }, measured] = [trial, measuredOf(signals)];
  return {
    ...taskFieldsOf(trial),
    ManufacturersModelName: device,
    EMGPlacementScheme: 'Other',
    EMGPlacementSchemeDescription:
      'One channel over each target muscle. Electrode positions were not measured.',
    EMGReference: 'n/a',
    EMGChannelCount: recording.layout.channels.length,
    SamplingFrequency: rateHz,
    PowerLineFrequency: detectMains(recording.emg.channels, recording.layout.rateHz) ?? 'n/a',
    RecordingType: measured.some(Number.isNaN) ? 'discontinuous' : 'continuous',
    RecordingDuration: measured.length / rateHz,
    SoftwareFilters: 'n/a',
  };
}

/** An EMG recording must have EMG, so force alone is a physiological recording of a behavioural task. */
function forceFiles(trial: ExportedTrial, stem: string): OutputFile[] {
  const signals = gridSignals(trial.recording, 1);
  const rows = Array.from(measuredOf(signals), (_, index) =>
    signals
      .map(({ values }) => (Number.isNaN(values[index]) ? 'n/a' : +values[index].toPrecision(7)))
      .join('\t'),
  );
  const sidecar = {
    ...taskFieldsOf(trial),
    SamplingFrequency: trial.recording.layout.rateHz,
    StartTime: 0,
    Columns: signals.map(({ kind }) => kind),
    ...Object.fromEntries(
      signals.map(({ kind, description, unit }) => [kind, { Description: description, Units: unit }]),
    ),
  };
  return [
    { path: `${stem}_physio.tsv.gz`, pieces: [gzipSync(encode(`${rows.join('\n')}\n`), { mtime: 0 })] },
    jsonFile(`${stem}_physio.json`, sidecar),
  ];
}

export function bidsTrialFiles(trial: ExportedTrial): OutputFile[] {
  const [subject, session] = [subjectOf(trial), `ses-${twoDigits(trial.visitNumber)}`];
  const folder = hasEmg(trial.recording.layout) ? 'emg' : 'beh';
  const stem = `${subject}/${session}/${folder}/${subject}_${session}_${taskOf(trial)}_run-${twoDigits(trial.trialNumber)}`;
  if (folder === 'beh') return forceFiles(trial, stem);
  const edf = edfFile(trial);
  const channels = edf.signals.map(({ label, kind, unit, description }) =>
    kind === 'emg'
      ? [label, 'EMG', unit, isSiteless(description) ? '' : description]
      : [label, 'MISC', unit, ''],
  );
  return [
    { path: `${stem}_emg.edf`, pieces: edf.pieces },
    jsonFile(`${stem}_emg.json`, sidecarOf(trial, edf)),
    tsvFile(`${stem}_channels.tsv`, [['name', 'type', 'units', 'target_muscle'], ...channels]),
  ];
}

/** The files at the top of the folder, for the subject of `trial`. */
export function bidsDatasetFiles(trial: ExportedTrial): OutputFile[] {
  const description = {
    Name: `Sinew recordings of ${trial.subjectCode}`,
    BIDSVersion: BIDS_VERSION,
    DatasetType: 'raw',
    GeneratedBy: [{ Name: 'Sinew', Description: `EMG-BIDS export, layout ${LAYOUT_VERSION}` }],
  };
  return [
    jsonFile('dataset_description.json', description),
    textFile('README', README),
    tsvFile('participants.tsv', [['participant_id'], [subjectOf(trial)]]),
  ];
}

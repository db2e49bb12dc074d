import { describe, expect, it } from 'vitest';
import { mat4File, matFile, xlsxFile } from '../../support/files/binary';
import { outline, read } from '../../support/files/reading';
import { delimited, sampleColumns } from '../../support/files/signals';

const [a, b, f] = sampleColumns(200).map(({ values }) => values);
const COLUMNS = { a, b, f, t: a.map((_, i) => i / 1000), n: a.map((_, i) => i), _: a.map(() => '') };
const rows = (letters: string) => a.map((_, i) => [...letters].map((letter) => COLUMNS[letter][i]));
const BOTH = 'Biceps brachii emg mV 1000 200, Grip force N 1000 200';

/** A header with | between its cells, the columns under it, and how they are read. */
const CASES: [string, string, string, string?][] = [
  [
    'sections with an entry on each line',
    '[SETUP]\nSamplingFreq=1000\n[SOURCE NAMES]\nBiceps brachii\nGrip\n\n[SIDE INFO]\nR\nR\n[UNITS]\nmV\nN\n[DATA]',
    '_af',
  ],
  [
    'one channel in sections',
    'SamplingFreq=1000\n[SOURCE NAMES]\nBiceps brachii\n[UNITS]\nuV\n[DATA]',
    '_a',
    'Biceps brachii emg µV 1000 200',
  ],
  [
    'sections above many markers',
    `fs=1000\n[NAMES]\nBiceps brachii\nGrip\n[UNITS]\nmV\nN\n[MARKERS]\n${'|0.5\n'.repeat(30)}[DATA]`,
    '_af',
  ],
  ['lists under keys, without the time', 'Channel names:\nBiceps brachii\nGrip\nUnits:\nmV\nN', 'taf'],
  ['lists after keys, without the time', 'Channels: Biceps brachii|Grip\nUnits: mV|N', 'taf'],
  ['units after a key, over a row of names', 'Units: mV|N\nTime|Biceps brachii|Grip', 'taf'],
  [
    'keys that come again for each channel',
    'rate: 1000\nchannels:\n  - name: Biceps brachii\n    unit: mV\n  - name: Grip\n    unit: N',
    'af',
  ],
  ['lists in brackets', "fs = 1000\nnames = ['Biceps brachii'| 'Grip']\nunits = ['mV'| 'N']", 'af'],
  ['lists in JSON', '# {"fs": 1000, "channels": ["Biceps brachii", "Grip"], "units": ["mV", "N"]}', 'af'],
  [
    'objects in JSON',
    '# {"channels": [{"name": "Biceps brachii", "unit": "mV"}, {"name": "Grip", "unit": "N"}]}',
    'taf',
  ],
  [
    'a line for each channel',
    '# Rate: 1000 Hz\n# Channel 1: Biceps brachii (mV)\n# Channel 2: Grip (N)',
    'af',
    'Biceps brachii (mV) emg mV 1000 200, Grip (N) force N 1000 200',
  ],
  ['a line for each column', 'Column 1 = time\nColumn 2 = Biceps brachii|mV\nColumn 3 = Grip|N', 'taf'],
  [
    'a line for each setting',
    'Ch1 name: Biceps brachii\nCh1 unit: mV\nCh1 gain: 500\nCh2 name: Grip\nCh2 unit: N\nTime|CH1|CH2',
    'taf',
  ],
  [
    'a block for each channel',
    'fs = 1000\n[Channel 1]\nName = Biceps brachii\nUnit = mV\n[Channel 2]\nName = Grip\nUnit = N\n[Data]',
    'af',
  ],
  [
    'blocks for more channels than were saved',
    `[Taxa de amostragem por canal] = 1000 Hz\n[Canais utilizados] = 2|4|\n${['uV', 'uV', 'V', 'V'].map((unit, i) => `|[canal ${i + 1}]\n||Descrição = \n||Unidade = ${unit}\n||Filtro passa alta = 20.0 Hz`).join('\n')}\n[Dados]`,
    'af',
    'Column 1 emg µV 1000 200, Column 2 force V 1000 200',
  ],
  [
    'columns that say which channels they are',
    'Channel 1: Triceps|mV\nChannel 2: Biceps brachii|mV\nChannel 3: Grip|N\nTime|CH2|CH3',
    'taf',
  ],
  [
    'Biometrics, with counts and a resampled channel',
    "File Name: a.log\nChannel 3: 'FDS', 200 values, raw ADC, no filters.\nChannel 7: 'Knee', 10 values, engineering units: deg, no filters, extrapolated from 100 to 2000 samples per second.\n",
    'af',
    'FDS emg counts 2000 200, Knee angle deg 2000 200',
  ],
  [
    'one unit for all',
    'Measure unit:|mV\nFrame|Time|VL|VM',
    'ntab',
    'VL emg mV 1000 200, VM emg mV 1000 200',
  ],
  [
    'one unit for those that have none',
    'Units: mV\nTime|VL|VM|Load (kg)',
    'tabf',
    'VL emg mV 1000 200, VM emg mV 1000 200, Load (kg) force kg 1000 200',
  ],
  ['a unit for each kind', 'Time unit: ms\nEMG unit: mV\nForce unit: N\nTime|Biceps brachii|Grip', 'naf'],
  [
    'names that end in colons',
    'a.c3d\nTime(s):|VL(uV):|AccX(g):',
    'tab',
    'VL(uV) emg µV 1000 200, AccX(g) other g 1000 200',
  ],
  ['two names that end in colons', 'Time:|VL:', 'ta', 'VL emg  1000 200'],
  [
    'a rate in a sentence',
    'Recorded with 1000 samples per second on two channels\nVL|VM',
    'ab',
    'VL emg  1000 200, VM emg  1000 200',
  ],
  [
    'settings that describe no channel',
    'Name: Ann Lee\nChannels: 2\nWeight unit: kg\nUnit: Ward B\nTime|VL|Force',
    'taf',
    'VL emg  1000 200, Force force  1000 200',
  ],
  [
    'channels named in the row of names',
    'Channel 1: EMG|Channel 2: Force',
    'af',
    'Channel 1: EMG emg  ? 200, Channel 2: Force force  ? 200',
  ],
  ['numbered keys', 'Rate=1000\nName1=Biceps brachii\nUnit1=mV\nName2=Grip\nUnit2=N', 'af'],
  ['a rate on each channel’s line', 'Channel 1: Biceps brachii|mV|1000 Hz\nChannel 2: Grip|N|1 kHz', 'af'],
  ['a band on each channel’s line', 'Channel 1: VL|mV|20 - 450 Hz', 'a', 'VL emg mV ? 200'],
  [
    'a rate under a heading',
    '[SAMPLE RATE]\n1000\n[CHANNELS]\nBiceps brachii\nGrip\n[UNITS]\nmV\nN\n[DATA]',
    'af',
  ],
  ['a table of channels', 'Channel|Name|Unit|Rate\n1|Biceps brachii|mV|1000\n2|Grip|N|1000', 'af'],
  [
    'a table of channels over their numbers',
    'No|Label|Units\n1|Biceps brachii|mV\n2|Grip|N\nTime|CH1|CH2',
    'taf',
  ],
  [
    'a numbered list',
    'fs=1000\n1: VL (mV)\n2: Grip (N)',
    'af',
    'VL (mV) emg mV 1000 200, Grip (N) force N 1000 200',
  ],
  ['a unit in a sentence', 'All values in mV\nTime|VL|VM', 'tab', 'VL emg mV 1000 200, VM emg mV 1000 200'],
  [
    'a unit for all that no EMG has',
    'Units: N\nTime|VL|Grip',
    'taf',
    'VL emg  1000 200, Grip force N 1000 200',
  ],
  ['a colon after the first name alone', 'Time:|VL|Force', 'taf', 'VL emg  1000 200, Force force  1000 200'],
  [
    'unseen characters',
    'fs=1000\n\x1b[32mChannel\xa01: Biceps brachii\x1b[0m|mV\nChannel\xa02: Grip|N',
    'af',
  ],
  [
    'no word on the first channel',
    'fs=1000\nChannel 2: Grip|N',
    'af',
    'Column 1 emg  1000 200, Column 2 force  1000 200',
  ],
  ['one such channel', 'Channel 1', 'a', 'Channel 1 emg  ? 200'],
];

describe.each(CASES)('a header with %s', (_name, header, letters, expected = BOTH) => {
  it.each(['\t', ',', ';'])('is read with %j between cells', async (separator) => {
    const contents = await read(
      `${header.replaceAll('|', separator)}\n${delimited(rows(letters), separator)}`,
    );
    expect(outline(contents)).toBe(expected);
    expect([...contents.channels[0].values]).toEqual(a);
  });

  it('is read from a sheet', async () => {
    const cells = header.split('\n').map((line) => line.split('|'));
    expect(outline(await read(xlsxFile({ Data: [...cells, ...rows(letters)] })))).toBe(expected);
  });
});

describe('a list of names or units in a MATLAB file', () => {
  const [emg, forces] = [
    [a, b],
    [f, f],
  ];
  it.each([
    [{ muscles: ['VL', 'XY'], emg, forces }, 'VL emg , XY emg , forces 1 force , forces 2 force '],
    [
      { labels: ['VL', 'VM'], units: 'mV', emg, pos: forces },
      'VL emg mV, VM emg mV, pos 1 other , pos 2 other ',
    ],
    [
      { names: ['VL', 'VM'], units: 'mV', data: emg, angles: forces },
      'VL emg mV, VM emg mV, angles 1 angle , angles 2 angle ',
    ],
    [
      { emg_names: ['A', 'B'], forceLabels: ['Fx', 'Fz'], force_unit: 'N', emg, forces },
      'A emg , B emg , Fx force N, Fz force N',
    ],
    [{ names: ['A', 'B'], emg, forces }, 'A emg , B emg , forces 1 force , forces 2 force '],
    [{ muscleNames: ['VL', 'VM'], data: emg, kin: forces }, 'VL emg , VM emg , kin 1 other , kin 2 other '],
    [
      { muscles: ['VL', 'VM'], rec: { emg }, kin: { data: forces } },
      'VL emg , VM emg , kin 1 other , kin 2 other ',
    ],
    [{ muscles: ['VL', 'VM'], forces }, 'forces: VL force , forces: VM force '],
    [{ labels: ['VL', 'Load'], units: ['mV', 'N'], data: [a, f] }, 'VL emg mV, Load force N'],
  ])('goes to the matrix of its kind: %#', async (variables, expected) => {
    const { channels } = await read(matFile({ fs: 1000, ...variables }));
    expect(channels.map(({ name, role, unit }) => `${name} ${role} ${unit}`).join(', ')).toBe(expected);
  });
});

describe('LabChart’s simple MATLAB layout', () => {
  it('gives its blocks one after another, with their names and units', async () => {
    const block = (number: number) => ({
      [`data_block${number}`]: a.map((value, i) => [value, f[i]]),
      [`titles_block${number}`]: ['Biceps brachii', 'Grip'],
      [`units_block${number}`]: ['mV', 'N'],
      [`ticktimes_block${number}`]: COLUMNS.t,
      [`comtick_block${number}`]: COLUMNS.n,
    });
    expect(outline(await read(mat4File(block(1))))).toBe(BOTH);
    expect(outline(await read(mat4File({ ...block(1), ...block(2) })))).toBe(BOTH.replaceAll('200', '400'));
  });
});

describe('rows of samples under the headings of a table of channels', () => {
  it('stay samples', async () => {
    const samples = a.flatMap((value, i) => [
      [i / 1000, 'EMG', value, 'mV'],
      [i / 1000, 'Force', f[i], 'N'],
    ]);
    const { channels } = await read(delimited([['time', 'name', 'value', 'unit'], ...samples]));
    expect(channels.flatMap(({ values }) => [...values]).sort()).toEqual([...a, ...f].sort());
  });
});

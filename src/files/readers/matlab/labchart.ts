import { standardUnit } from '../../names/units';
import { assertChannelCount } from '../../limits';
import { finiteOnly } from '../../sampling/gaps';
import { evenTimes } from '../../sampling/rate';
import type { FileChannel, ReadContext } from '../../types';
import { damaged } from '../binary/inflate';
import { usableRate } from '../table/rows/stated-rate';
import { textsOf, type StructFields, type Matrix } from './values';

/** LabChart puts all channels and blocks end to end in one vector, with tables of where each lies. */
export function labChartBlocks(variables: StructFields, context: ReadContext): FileChannel[][] | undefined {
  const matrix = (name: string): Matrix | undefined => {
    const value = variables.get(name);
    return value?.kind === 'numbers' ? value : undefined;
  };
  const [data, starts] = [matrix('data'), matrix('datastart')];
  if (!data || !starts) return undefined;
  assertChannelCount(starts.rows);
  const [titles, units] = [textsOf(variables.get('titles')), textsOf(variables.get('unittext'))];
  let total = 0;
  const channelOf = (channel: number, block: number): FileChannel[] => {
    const entry = (name: string): number | undefined => {
      const table = matrix(name);
      return table?.rows === starts.rows && table.columns === starts.columns
        ? table.at(block * starts.rows + channel)
        : undefined;
    };
    const [from = -1, to = NaN, rateHz] = [
      entry('datastart'),
      entry('dataend'),
      usableRate(entry('samplerate')),
    ];
    // A channel that was off during a block starts at -1.
    if (from < 1) return [];
    const inside =
      Number.isInteger(from) && Number.isInteger(to) && from <= to && to <= data.rows * data.columns;
    if (!inside || !rateHz) throw damaged('"datastart", "dataend" or "samplerate"');
    context.budget.assertAllows('values', (total += to - from + 1));
    const [scale = 1, offset = 0] = [entry('scaleunits'), entry('scaleoffset')];
    const values = new Float32Array(to - from + 1).map((_, i) => (data.at(from - 1 + i) + offset) * scale);
    const name = titles[channel] || `Channel ${channel + 1}`;
    const unit = standardUnit(units[(entry('unittextmap') ?? 0) - 1] ?? '');
    return [finiteOnly({ name, unit, rateHz, values, timesS: evenTimes(values.length, rateHz) }, context)];
  };
  return Array.from({ length: starts.rows && starts.columns }, (_, block) =>
    Array.from({ length: starts.rows }, (_, channel) => channelOf(channel, block)).flat(),
  );
}

/** LabChart's simple layout has variables such as "data_block2" and "titles_block2". Gives a struct for each block. */
export function withBlocksAsStructs(variables: StructFields): StructFields {
  if (!variables.has('data_block1') || !variables.has('ticktimes_block1')) return variables;
  const blocks = new Map<string, StructFields>();
  for (const [name, value] of variables) {
    const [, field, block] = /^(data|titles|units|ticktimes)_block(\d+)$/.exec(name) ?? [];
    if (field) blocks.set(block, (blocks.get(block) ?? new Map()).set(field, value));
  }
  const items = [...blocks].sort(([a], [b]) => Number(a) - Number(b)).map(([, fields]) => fields);
  return new Map([['block', { kind: 'structs', items }]]);
}

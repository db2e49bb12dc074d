import type { Group } from 'h5wasm';
import { dateIn } from '../../names/dates';
import type { Parsed, ReadContext } from '../../types';
import { lengthOf, scalarField, textField } from '../matlab/arrays';
import type { StructFields } from '../matlab/values';
import { channelsOf } from '../table/columns/channels';
import { rateInCell, usableRate } from '../table/rows/stated-rate';
import type { TableColumn } from '../table/rows/types';
import { sensorKind } from '../table/vendors/open-signals';
import { isGroup, type VariableReader } from './variables';

const RATE = /^sampling rate$/;

function columnsOf(raw: StructFields, prefix: string): TableColumn[] {
  const inOrder = [...raw].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return inOrder.flatMap(([key, value]) => {
    const fields: StructFields = value.kind === 'structs' ? value.items[0] : new Map([['data', value]]);
    const data = fields.get('data');
    if (data?.kind !== 'numbers') return [];
    const values = Float32Array.from({ length: lengthOf(data) }, (_, index) => data.at(index));
    if (key === 'nSeq') return [{ name: key, unit: '', values }];
    const [[label], [sensor]] = [/^label$/, /^sensor$/].map((name) => textField(fields, name));
    const unit = data.integer ? 'counts' : '';
    return [{ name: prefix + (label || key), unit, ...sensorKind(sensor), values }];
  });
}

/** OpenSignals has a group for each device, with the samples under "raw". The rest is summaries for drawing. */
export function readOpenSignals(
  root: Group,
  reader: VariableReader,
  context: ReadContext,
): Parsed | undefined {
  const devices = root
    .keys()
    .map((name) => root.get(name))
    .filter(isGroup)
    .flatMap((device) => {
      const raw = 'sampling rate' in device.attrs && device.keys().includes('raw') ? device.get('raw') : null;
      return isGroup(raw) ? [{ raw, settings: reader.attributes(device) }] : [];
    });
  if (devices.length === 0) return undefined;
  const channels = devices.flatMap(({ raw, settings }, index) => {
    const rateHz =
      usableRate(scalarField(settings, RATE)) ?? rateInCell(textField(settings, RATE)[0] ?? '', '');
    const columns = columnsOf(reader.fields(raw), devices.length > 1 ? `Device ${index + 1}: ` : '');
    const lengths = [...new Set(columns.map(({ values }) => values.length))];
    return lengths.flatMap((length) => {
      const alike = columns.filter(({ values }) => values.length === length);
      return channelsOf({ columns: alike, rateHz, placeOf: (row) => `Sample ${row + 1}` }, context);
    });
  });
  const start = [/^date$/, /^time$/].map((name) => textField(devices[0].settings, name)[0]);
  return { format: 'OpenSignals HDF5', channels, startedAt: dateIn(start.join(' ')) };
}

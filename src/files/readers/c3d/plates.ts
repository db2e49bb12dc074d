import { NEWTON_METRES_PER, NEWTONS_PER, standardUnit } from '../../names/units';
import { listed } from '../../names/words';
import type { FileChannel, ReadContext } from '../../types';
import type { Parameters } from './parameters';

/** For each type of plate, what its channels hold: a force along x, y or z, a moment, or a position. */
const OUTPUTS: Partial<Record<number, string>> = { 1: 'xyzppm', 2: 'xyzmmm', 3: 'xxyyzzzz', 4: 'xyzmmm' };
const [CORNERS_TYPE, MATRIX_TYPE] = [3, 4];

function weightedSum(channels: FileChannel[], weightOf: (index: number) => number): Float32Array {
  const sum = new Float32Array(channels[0].values.length);
  channels.forEach(({ values }, index) => {
    const weight = weightOf(index);
    for (let i = 0; weight !== 0 && i < sum.length; i++) sum[i] += weight * values[i];
  });
  return sum;
}

/** What one output of a plate takes from each of its inputs. Undefined where the file has no such matrix. */
function calibrationOf(plate: number, parameters: Parameters): number[][] | undefined {
  const entries = parameters.numbers('FORCE_PLATFORM:CAL_MATRIX');
  const [rows = 0, columns = 6] = parameters.shape('FORCE_PLATFORM:CAL_MATRIX');
  const [height, size] = rows === 36 ? [6, 36] : [rows, rows * columns];
  const six = [0, 1, 2, 3, 4, 5];
  const matrix = six.map((output) => six.map((input) => entries[plate * size + input * height + output]));
  return matrix.every((row) => row.every(Number.isFinite) && row.some(Boolean)) ? matrix : undefined;
}

/** A plate with a sensor at each corner gives parts of the force, so their sums are added. */
function totalsOf(plate: number, parts: FileChannel[], outputs: string): FileChannel[] {
  return [...'xyz'].map((axis) => ({
    ...parts[0],
    name: `Plate ${plate + 1} F${axis}`,
    unit: 'N',
    values: weightedSum(parts, (index) =>
      outputs[index] === axis ? (NEWTONS_PER[parts[index].unit] ?? 1) : 0,
    ),
  }));
}

/** The channels, with those that belong to force plates in the units that the format lays down. */
export function withPlates(
  analogs: FileChannel[],
  parameters: Parameters,
  context: ReadContext,
): FileChannel[] {
  const [[used], types, numbers] = ['USED', 'TYPE', 'CHANNEL'].map((name) =>
    parameters.numbers(`FORCE_PLATFORM:${name}`),
  );
  const [height] = parameters.shape('FORCE_PLATFORM:CHANNEL');
  const momentUnit = standardUnit(`N${parameters.texts('POINT:UNITS')[0] || 'mm'}`);
  const channels = [...analogs];
  for (const [plate, type] of types.slice(0, used).entries()) {
    const outputs = OUTPUTS[type] ?? '';
    const places = numbers
      .slice(plate * height, plate * height + Math.min(height, outputs.length || height))
      .map((number) => number - 1)
      .filter((place) => analogs[place]);
    const inputs = places.map((place) => analogs[place]);
    const matrix = type === MATRIX_TYPE ? calibrationOf(plate, parameters) : undefined;
    if (!outputs || inputs.length < outputs.length || (type === MATRIX_TYPE && !matrix)) {
      context.warn(
        `Force plate ${plate + 1} (type ${type}) lacks a calibration that Sinew can apply, so its channels have no unit.`,
      );
      for (const place of places) channels[place] = { ...analogs[place], unit: '', declared: 'other' };
      continue;
    }
    const converted = inputs.map((input, index): FileChannel => {
      const values = matrix ? weightedSum(inputs, (other) => matrix[index][other]) : input.values;
      if ('xyz'.includes(outputs[index])) {
        return { ...input, values, unit: NEWTONS_PER[input.unit] ? input.unit : 'N', declared: 'force' };
      }
      const keepsUnit = outputs[index] === 'p' || NEWTON_METRES_PER[input.unit];
      return { ...input, values, unit: keepsUnit ? input.unit : momentUnit, declared: 'other' };
    });
    const relabelled = inputs.filter(
      ({ unit }, i) => !matrix && unit && unit !== 'N' && converted[i].unit === 'N',
    );
    if (relabelled.length > 0) {
      const names = listed(relabelled.map(({ name }) => name));
      context.warn(`Read in newtons, as a force plate’s channels are, though labelled otherwise: ${names}.`);
    }
    places.forEach((place, index) => (channels[place] = converted[index]));
    if (type === CORNERS_TYPE) channels.push(...totalsOf(plate, converted, outputs));
  }
  return channels;
}

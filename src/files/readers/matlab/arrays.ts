import { textsOf, type Matrix, type StructFields, type Value } from './values';

/** An array of samples, with the structs around it from the innermost outwards. */
export interface FoundArray {
  path: string[];
  matrix: Matrix;
  scopes: StructFields[];
}

export const lengthOf = ({ rows, columns }: Matrix): number =>
  rows && columns ? Math.max(rows, columns) : 0;

export const fieldOf = ({ path }: FoundArray): string => path[path.length - 1];
export const countOf = ({ matrix }: FoundArray): number => Math.min(matrix.rows, matrix.columns);

export function collect(
  value: Value,
  path: string[],
  scopes: StructFields[],
  found: FoundArray[],
  skipped: string[],
): void {
  const indexed = (index: number, count: number): string[] =>
    count > 1 ? [...path.slice(0, -1), `${path.at(-1)}(${index + 1})`] : path;
  if (value.kind === 'unsupported') skipped.push(path.join('.'));
  if (value.kind === 'numbers' && lengthOf(value) > 1) found.push({ path, matrix: value, scopes });
  if (value.kind === 'cells') {
    value.items.forEach((item, index) =>
      collect(item, indexed(index, value.items.length), scopes, found, skipped),
    );
  }
  if (value.kind !== 'structs') return;
  for (const [index, fields] of value.items.entries()) {
    const here = indexed(index, value.items.length);
    for (const [name, field] of fields) collect(field, [...here, name], [fields, ...scopes], found, skipped);
  }
}

export const textField = (fields: StructFields, name: RegExp): string[] =>
  textsOf([...fields].find(([key, value]) => name.test(key) && textsOf(value).length > 0)?.[1]);

/** The number in a field that holds just one. */
export function scalarField(fields: StructFields, name: RegExp): number | undefined {
  for (const [key, value] of fields) {
    if (name.test(key) && value.kind === 'numbers' && lengthOf(value) === 1) return value.at(0);
  }
  return undefined;
}

import { readFile } from '../../../src/files/import/read-file';
import { utf8 } from './signals';

export const read = (file: string | Uint8Array) => readFile(typeof file === 'string' ? utf8(file) : file);

/** The name, role, unit, rate and count of each channel that a file is read as. */
export const outline = ({ channels }) =>
  channels
    .map(
      ({ name, role, unit, rateHz, untimed, values }) =>
        `${name} ${role} ${unit} ${untimed ? '?' : Math.round(rateHz)} ${values.length}`,
    )
    .join(', ');

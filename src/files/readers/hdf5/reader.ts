import type { File as Hdf5File } from 'h5wasm';
import { isRefusal, Refusal } from '../../../recording/refusal';
import type { FormatReader } from '../../types';
import { startsWith } from '../binary/bytes';
import { parseVariables } from '../matlab/reader';
import { readOpenSignals } from './open-signals';
import { VariableReader } from './variables';

const SIGNATURE = '\x89HDF\r\n\x1a\n';
const MATLAB = 'MATLAB 7.3';

/** The library is several megabytes, so it loads with the first file that needs it. */
async function withOpened<T>(bytes: Uint8Array, read: (file: Hdf5File) => T): Promise<T> {
  const { File, ready } = await import('h5wasm');
  const library = await ready;
  // Otherwise it prints its errors, and goes on with whatever is in memory.
  library.activate_throwing_error_handler();
  const path = crypto.randomUUID();
  library.FS.writeFile(path, bytes);
  try {
    const file = new File(path, 'r');
    try {
      return read(file);
    } finally {
      file.close();
    }
  } catch (error) {
    if (isRefusal(error)) throw error;
    throw new Refusal(
      'The HDF5 file is damaged, cut short or packed with an unusual filter; copy it again, or save it with gzip or no compression.',
      'damaged',
    );
  } finally {
    library.FS.unlink(path);
  }
}

export const hdf5: FormatReader = {
  id: 'hdf5',
  // A block of the writer's own, such as MATLAB's header, may come first.
  recognises: (bytes) =>
    startsWith(bytes, MATLAB) || [0, 512, 1024, 2048].some((from) => startsWith(bytes, SIGNATURE, from)),
  read: (bytes, context) =>
    withOpened(bytes, (file) => {
      const reader = new VariableReader(file, context.budget);
      const format = startsWith(bytes, MATLAB) ? 'MATLAB v7.3' : 'HDF5';
      const parsed =
        readOpenSignals(file, reader, context) ?? parseVariables(format, reader.fields(file), context);
      context.progress(1);
      return parsed;
    }),
};

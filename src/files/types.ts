import type { Series } from '../recording/types';
import type { Budget } from './limits';

export type ChannelRole = 'emg' | 'force' | 'torque' | 'angle' | 'other';

/** One signal as a file has it. Values are finite and times never decrease; channels may share their times. */
export interface FileChannel extends Series {
  name: string;
  /** Empty when the file does not say. */
  unit: string;
  rateHz: number;
  /** The file gives neither times nor a rate. Until the user does, times and rate count one row a second. */
  untimed?: boolean;
  /** Why the rate may be wrong, as a sentence. The app asks before it uses such a rate. */
  rateDoubt?: string;
  /** The role that the format itself gives it. */
  declared?: ChannelRole;
  /** Other words that the file has for it, such as its sensor or sheet. */
  hint?: string;
  /** Where it lies in the file, if its name does not say all of that: "trials(2).emg.Biceps". */
  address?: string;
  /** The file's title speaks of EMG and of nothing else. */
  titledEmg?: boolean;
  /** Why it cannot be used, as a sentence. This stops an import only if the channel matters. */
  damage?: string;
}

export interface ReadContext {
  warn(message: string): void;
  progress(share: number): void;
  budget: Budget;
}

export interface Parsed {
  format: string;
  channels: FileChannel[];
  /** The file is an export of the simulated subject. */
  simulated?: boolean;
  /** When the recording began, in milliseconds since 1970, where the file says. */
  startedAt?: number;
}

/** Throws a `Refusal` for what it cannot read, and warns of everything that it leaves out or infers. */
export interface FormatReader {
  id: string;
  /** The format holds one recording, so channels with like names are never trials of it. */
  simultaneous?: boolean;
  recognises(bytes: Uint8Array): boolean;
  read(bytes: Uint8Array, context: ReadContext): Parsed | Promise<Parsed>;
}

export interface GuessedChannel extends FileChannel {
  role: ChannelRole;
  /** The signal's shape gave the role, or settled a conflict between its name and its unit. */
  unsure: boolean;
}

export interface FileContents extends Parsed {
  channels: GuessedChannel[];
  warnings: string[];
}

import type { Help } from '../../analysis/assistance/law';
import type { Estimate } from '../../models/estimate';

/** What the page tells the `sinew` command, which works out the help and serves other programs. */
export interface OutputMessage {
  /** When the EMG reached this computer. */
  unixMs: number;
  /** Simulated or replayed: nobody is making this effort now. */
  rehearsal: boolean;
  /** The codes of whatever makes the estimate doubtful or absent. */
  reasons: string[];
  estimate?: Pick<Estimate, 'timeS' | 'forceN' | 'lowerN' | 'upperN' | 'restN' | 'status' | 'intent'> & {
    level: number;
  };
  /** Absent where none may be given. */
  help?: Help;
}

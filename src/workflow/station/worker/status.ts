import type { DeviceHealth } from '../../../devices/connection/device-source';
import type { SensorReading } from '../../../devices/force-scale';
import type { DeviceChannelChoice } from '../../../devices/connection/rig';
import type { Reason } from '../../../recording/refusal';
import type { Acquisition } from '../../../recording/types';
import type { ChannelProblem } from '../../../signal/quality/monitor';
import type { StationUpdate } from './messages';

/** What the live worker knows. It tells the page many times a second, which is also its sign of life. */
export interface LiveStatus {
  /** Replies and reports travel on different ports, so one may overtake another. */
  sequence: number;
  acquisition: Acquisition | undefined;
  channels: DeviceChannelChoice[];
  channelProblems: ChannelProblem[];
  /** For each channel in use, in whole decibels. */
  snrDb: (number | undefined)[];
  emgHealth: DeviceHealth | undefined;
  forceHealth: DeviceHealth | undefined;
  /** The latest force. Whether it is still fresh is the page's to say. */
  reading: SensorReading | undefined;
  /** A fault of the stream as a whole, such as a wrong rate. */
  obstacle: Reason | undefined;
  /** Why the force that arrives is left out of the stream. */
  unscaled: Reason | undefined;
  /** Why the model gives no number now. */
  estimateObstacle: Reason | undefined;
  /** Of the interval. */
  level: number | undefined;
  recording: boolean;
  interruption: string | undefined;
  recordingFailure: string | undefined;
}

export type LiveListener = (status: LiveStatus, update?: StationUpdate) => Promise<void> | void;

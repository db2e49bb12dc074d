import type { Reason } from '../recording/refusal';
import type { Packet } from './source';

export type DeviceRole = 'emg' | 'force';

export interface DeviceColumn {
  name: string;
  kind: 'raw' | 'envelope' | 'force' | 'angle' | 'ignore';
  /** Where the user chooses: which of `COLUMN_USES` it was given. */
  use?: string;
  unit?: string;
  /** The converter's rails. */
  range?: [number, number];
  /** Multiplies a force column into newtons or, where its use is torque, into newton-metres. */
  toNewtons?: number;
}

export const isEmg = ({ kind }: DeviceColumn): boolean => kind === 'raw' || kind === 'envelope';

export interface StreamFormat {
  columns: DeviceColumn[];
  /** Undefined where frames come at no fixed pace. */
  rateHz?: number;
  /** The frame counter returns to zero after this many frames, and so can hide a longer loss. */
  counterPeriod?: number;
  /** The device's timestamps are rounded to this. */
  stampStepS?: number;
  /** A frame is passed on only when this many more have come. */
  heldFrames?: number;
  /** The columns are whichever sensors are on today, so they are known by name and not by place. */
  byName?: boolean;
}

/** One sample of every column. */
export interface DeviceFrame {
  values: number[];
  /** How many frames are known to be missing just before this one. */
  lost: number;
  /** The device's own clock, where it sends one. */
  stampS?: number;
}

/** Turns one device's bytes into frames. It has no clock and no port, never throws, and keeps little. */
export interface Decoder {
  /** Undefined until the stream has shown it, and fixed from then on, but for rails that prove wrong. */
  readonly format: StreamFormat | undefined;
  /** Something the device said or did that the user must put right. */
  readonly problem?: Reason;
  /** Something that the user should know, though the frames can be used. */
  readonly warning?: Reason;
  /** The stream has changed its form for good. No more frames come, and a new decoder must take over. */
  readonly outgrown?: boolean;
  push(packet: Packet): DeviceFrame[];
  /** The next bytes do not follow on from the last. */
  reset(): void;
}

export type DeviceSettings = Record<string, string | number | string[]>;

/** A setting as the user sees it: a choice, a number within limits, or text that fits a pattern. */
export type Field = {
  key: string;
  label: string;
  /** It says what the device does by itself, and is not sent to it. */
  declares?: boolean;
} & (
  | { options: [value: string | number, label: string][] }
  | { min: number; max: number; whole?: boolean; orZero?: boolean }
  | { pattern: string; example: string }
);

export interface Command {
  bytes: Uint8Array;
  /** Whether the bytes since the command hold its reply, without which no more is sent. */
  isReply?(heard: Uint8Array): boolean;
  /** Commands that depend on the reply. They are sent next. */
  followUp?(reply: Uint8Array): Command[];
  /** The pause that the device needs before the next command. */
  thenWaitMs?: number;
}

export interface Commands {
  start?: Command[];
  stop?: Command[];
  /** For a device that answers each request with one frame. */
  poll?: Uint8Array;
  /** For one that answers with all that is new, which may be nothing: the pause between two requests. */
  pollGapMs?: number;
  /** The advice when no frames come, where that for a wired device would mislead. */
  ifSilent?: Reason;
}

export interface SerialProfile {
  baudRate: number;
  /** No setting changes the baud rate, or the device ignores it, so it is never blamed. */
  fixed?: boolean;
  parity?: 'none' | 'even' | 'odd';
  stopBits?: 1 | 2;
  /** Tried in turn while nothing readable has come. */
  otherBaudRates?: number[];
  /** Opening the port restarts many boards, which then hear nothing for this long. */
  bootMs?: number;
}

/** UUIDs are in full and in lower case. */
export interface BluetoothProfile {
  /** Without any, the chooser lists every device nearby. */
  filters?: ({ services: string[] } | { namePrefix: string })[];
  /** The first of these that the device has carries the data. */
  services: string[];
  /** Left out, the characteristics are chosen by their properties. */
  notify?: string[];
  write?: { service?: string; characteristic: string };
}

/** A flag of the `sinew` command. */
export type LabSystem = 'trigno' | 'noraxon' | 'tcp';

/** Everything that Sinew knows about one device on one kind of link. */
export interface Driver<S extends DeviceSettings = DeviceSettings> {
  id: string;
  name: string;
  role: DeviceRole;
  /** What to know before connecting. */
  hint: string;
  download?: { path: string; label: string };
  defaults: S;
  fields: Field[];
  serial?(settings: S): SerialProfile;
  bluetooth?(settings: S): BluetoothProfile;
  bridge?: LabSystem;
  commands?(settings: S): Commands;
  decoder(settings: S): Decoder;
}

import type { Reason } from '../../recording/refusal';
import type { DeviceHealth } from './device-source';

/** What is known of a device from which no frame has come for a while. */
export interface Symptoms {
  /** Any bytes or line errors came. */
  heard: boolean;
  /** The last line, where they were plain text. */
  text?: string;
  /** Given only where it could be wrong, and the user could put it right. */
  baudRate?: number;
  /** The device must understand a command before it sends. */
  commanded: boolean;
}

const SILENT = 'The device is connected but sends nothing; check that it is on, and';
const UNREADABLE: Reason = {
  code: 'unreadable-bytes',
  message: 'Bytes arrive that Sinew cannot read; check the kind of device and its settings.',
};

export const NOT_BACK: Reason = {
  code: 'device-not-back',
  message: 'The device has not come back; wake or restart it, then open Devices and press Choose it again.',
};

export const UNLIKE: Reason = {
  code: 'port-unlike',
  message:
    'A board of the same make is plugged in, but it does not send what this one did; plug the right one in, or open Devices and press Choose it again.',
};

export const unreadableText = (text: string): Reason => ({
  code: 'unreadable-text',
  values: { text },
  message: `The device sends text that Sinew cannot read as samples, such as “${text}”; check the kind of device, and that a sketch prints one whole sample a line, with no decimal commas.`,
});

/** The one thing to put right: what the decoder has heard explains a silence, but only while there is a connection. */
export function problemOf(link: Reason | undefined, health: DeviceHealth | undefined): Reason | undefined {
  return link?.code.startsWith('bridge-') ? link : (health?.problem ?? link ?? health?.unfit);
}

export function adviceFor({ heard, text, baudRate, commanded }: Symptoms): Reason {
  if (text) return unreadableText(text);
  if (!heard && baudRate && commanded) {
    const message = `${SILENT} that its baud rate and settings are these.`;
    return { code: 'device-unanswering', values: { baudRate }, message };
  }
  if (!heard) return { code: 'device-silent', message: `${SILENT} that it is the right one.` };
  if (!baudRate) return UNREADABLE;
  return {
    code: 'wrong-baud-rate',
    values: { baudRate },
    message: `Bytes arrive but make no sense at ${baudRate} baud; set the baud rate that the device uses, and check the kind of device.`,
  };
}

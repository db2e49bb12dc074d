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
const UNREADABLE = 'Bytes arrive that Sinew cannot read; check the kind of device and its settings.';

export const NOT_BACK =
  'The device has not come back; wake or restart it, then open Devices and press Choose it again.';

export const unreadableText = (text: string): string =>
  `The device sends text that Sinew cannot read as samples, such as “${text}”; check the kind of device, and that a sketch prints one whole sample a line, with no decimal commas.`;

export function adviceFor({ heard, text, baudRate, commanded }: Symptoms): string {
  if (text) return unreadableText(text);
  if (!heard)
    return `${SILENT} that ${baudRate && commanded ? 'its baud rate and settings are these' : 'it is the right one'}.`;
  if (!baudRate) return UNREADABLE;
  return `Bytes arrive but make no sense at ${baudRate} baud; set the baud rate that the device uses, and check the kind of device.`;
}

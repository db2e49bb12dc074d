import { Refusal } from '../../recording/refusal';
import { unreadableText } from './advice';
import { lastBytes } from '../decoding/bytes';
import type { DeviceRole } from '../driver';
import { hostTimeMs } from '../source';
import type { SerialTransport } from '../transports/serial';
import { LineDecoder } from '../text/line-decoder';
import { propose, type Listening, type Proposal } from '../text/propose';
import { lastText } from '../text/text-line';

/** The commonest first. */
const BAUD_RATES = [115200, 9600, 57600, 230400, 38400, 19200, 250000, 500000, 460800, 921600, 1e6, 2e6];
/** Opening the port restarts many boards. Text is waited on for longer, as it may come a line a second. */
const PATIENCE_S = { bytes: 4, text: 12 };
const MEASURING_S = 3;
/** More than a board's boot message. */
const ENOUGH_GARBAGE = 1000;
const STEP_MS = 100;
const BITS_A_BYTE = 10;

const SILENT =
  'The device sends nothing unasked; check that it is on or, if it needs commands, choose it from the list by name.';
const NOT_TEXT =
  'No usual baud rate gives lines of numbers; if the device is in the list, choose it by name.';
const UNPLUGGED = 'The device was unplugged; plug it in and try again.';

export interface Detection extends Proposal {
  baudRate: number;
}

export interface DetectOptions {
  sleep(ms: number): Promise<void>;
  signal?: AbortSignal;
  onTry?(baudRate: number): void;
}

/** Undefined where the bytes are garbage at this baud rate. */
async function listen(
  transport: SerialTransport,
  baudRate: number,
  { sleep, signal }: DetectOptions,
): Promise<Listening | undefined> {
  const newDecoder = (): LineDecoder => new LineDecoder({ columns: [] }, { role: 'emg', otherwise: 'raw' });
  const startS = hostTimeMs() / 1000;
  const nowS = (): number => hostTimeMs() / 1000 - startS;
  const rows: Listening['rows'] = [];
  let decoder = newDecoder();
  let tail: Uint8Array = new Uint8Array();
  let [byteCount, measuredBytes, unplugged] = [0, 0, false];
  const done = (): boolean => {
    if (rows.length > 0) return nowS() > rows[0].arrivalS + MEASURING_S;
    return lastText(tail)
      ? nowS() > PATIENCE_S.text
      : nowS() > PATIENCE_S.bytes || byteCount > ENOUGH_GARBAGE;
  };

  transport.options = { baudRate };
  await transport.open({
    packet({ bytes }) {
      tail = lastBytes(tail, bytes);
      byteCount += bytes.length;
      if (rows.length > 0) measuredBytes += bytes.length;
      const arrivalS = nowS();
      for (const { values } of decoder.push({ bytes })) rows.push({ values, arrivalS });
      if (!decoder.outgrown) return;
      decoder = newDecoder();
      rows.length = 0;
      measuredBytes = 0;
    },
    gap() {
      byteCount++;
      decoder.reset();
    },
    lost: () => (unplugged = true),
  });
  try {
    while (!done() && !unplugged && !signal?.aborted) await sleep(STEP_MS);
  } finally {
    await transport.close();
  }

  signal?.throwIfAborted();
  if (unplugged) throw new Refusal(UNPLUGGED, 'unplugged');
  const spanS = (rows.at(-1)?.arrivalS ?? 0) - (rows[0]?.arrivalS ?? 0);
  if (decoder.format && spanS > 0) {
    const saturated = Math.abs((measuredBytes * BITS_A_BYTE) / spanS / baudRate - 1) < 0.05;
    return { columns: decoder.format.columns, rows, saturated };
  }
  // Bytes sent at any rate show as something at every other, so silence will not change.
  if (byteCount === 0) throw new Refusal(SILENT, 'device-silent');
  const text = lastText(tail);
  if (!text) return undefined;
  const { message, code, values } = unreadableText(text);
  throw new Refusal(message, code, values);
}

/** Finds the baud rate, columns and rate of a module that prints text. It never sends a byte. */
export async function detect(
  transport: SerialTransport,
  role: DeviceRole,
  options: DetectOptions,
): Promise<Detection> {
  for (const baudRate of BAUD_RATES) {
    options.onTry?.(baudRate);
    const listening = await listen(transport, baudRate, options);
    if (listening) return { baudRate, ...propose(listening, role) };
  }
  throw new Refusal(NOT_TEXT, 'unreadable-bytes');
}

import type { Reason } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import { viewOf } from '../decoding/bytes';
import type { LabSystem } from '../driver';
import { ignore, NotYet, type Receiver, type Transport } from './transport';

/** `output` is the command's own stream and its link to ROS 2. */
type Bridged = LabSystem | 'output';

/** The address that each flag of the running command names. */
export type BridgedSystems = Partial<Record<Bridged, string>>;

const ROOT = 'bridge/1';
const HEAD_BYTES = 5;
const FAULT_LANE = 255;

const PROGRAMS = {
  trigno: { name: 'The Trigno Control Utility', start: 'start it, with the base station plugged in' },
  noraxon: { name: 'MR3', start: 'turn its HTTP streaming on, and start a measurement' },
  tcp: { name: 'The program', start: 'start it, and have it listen on that port' },
};

const OUTPUT_FAULTS: Record<string, string> = {
  busy: 'Another tab is sending to the sinew command; stop its output first.',
  'ros-down': 'rosbridge does not answer; check that it is running, and start the output again.',
};
const NO_OUTPUT = 'The sinew command has stopped; start it with the same flags, and then the output.';

/** Words for what the command reports, and for `command-gone` when it no longer does. */
function reasonFor(fault: string, system: Bridged, address: string): Reason {
  if (system === 'output') return { code: `bridge-${fault}`, message: OUTPUT_FAULTS[fault] ?? NO_OUTPUT };
  const { name, start } = PROGRAMS[system];
  const at = `${name} at ${address}`;
  const sentences: Record<string, string> = {
    absent: `${at} is not listening; ${start}.`,
    unreachable: `${at} cannot be reached; check the address that sinew was started with, and the network.`,
    slow: `${at} does not answer in time; check that its computer is on, and that no firewall is in the way.`,
    closed: `${at} has closed the connection; if it has stopped, ${start}.`,
    flooding: `${at} sends far more than EMG needs; have it send in real time, with fewer channels.`,
    behind: `This page could not keep up with what ${address} sends; close other programs, or send less.`,
    busy: `${at} is in use in another tab; disconnect it there.`,
    'command-gone': `The sinew command no longer offers ${address}; start it again with --${system}.`,
  };
  const message = `${sentences[fault] ?? sentences.closed} Sinew keeps trying.`;
  return { code: `bridge-${fault}`, values: { system, address }, message };
}

const post = (path: string, options?: RequestInit): Promise<Response> =>
  fetch(ROOT + path, { method: 'POST', ...options });

/** None on a static host, which is not even asked. */
export async function bridgedSystems(): Promise<BridgedSystems> {
  if (!/(^|\.)localhost$|^127\.0\.0\.1$/.test(location.hostname)) return {};
  return post('', { signal: AbortSignal.timeout(3000) })
    .then((response) => (response.ok ? response.json() : {}))
    .catch(() => ({}));
}

/** A laboratory system or the output, through the `sinew` command that serves this page. */
export class BridgeTransport implements Transport {
  private session = new AbortController();

  constructor(
    private readonly system: Bridged,
    private readonly address: string,
  ) {}

  async open(receiver: Receiver): Promise<void> {
    const { signal } = (this.session = new AbortController());
    const response = await post(`/${this.system}`, { signal }).catch(ignore);
    if (!response?.ok || !response.body) {
      const { message, code, values } = reasonFor('command-gone', this.system, this.address);
      throw new NotYet(message, code, values);
    }
    void this.read(response.body.getReader(), receiver)
      .catch(ignore)
      .then(
        (fault = 'command-gone') =>
          signal.aborted || receiver.lost(reasonFor(fault, this.system, this.address)),
      );
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { ok } = await post(`/${this.system}/send`, { body: bytes.slice(), signal: this.session.signal });
    if (!ok) throw new Error('The command did not pass the bytes on.');
  }

  async close(): Promise<void> {
    this.session.abort();
  }

  /** Reads no faster than the bytes are decoded, so a backlog stays with the command, which limits it. */
  private async read(
    reader: ReadableStreamDefaultReader<Uint8Array>,
    receiver: Receiver,
  ): Promise<string | undefined> {
    const { signal } = this.session;
    let rest: Uint8Array = new Uint8Array();
    for (let next; !(next = await reader.read()).done;) {
      rest = joinArrays(Uint8Array, [rest, next.value]);
      const decoding: unknown[] = [];
      while (rest.length >= HEAD_BYTES && !signal.aborted) {
        const end = HEAD_BYTES + viewOf(rest).getUint32(1, true);
        if (rest.length < end) break;
        const [lane, bytes] = [rest[0], rest.slice(HEAD_BYTES, end)];
        rest = rest.subarray(end);
        if (lane === FAULT_LANE) return Promise.all(decoding).then(() => new TextDecoder().decode(bytes));
        decoding.push(receiver.packet({ lane, bytes }));
      }
      await Promise.all(decoding);
    }
    return undefined;
  }
}

// How each laboratory system is reached. What its bytes mean is for the page's drivers to say.
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { connect } from 'node:net';

/**
 * @typedef {{ host: string, ports: number[] }} Address
 * @typedef {object} Session
 * @property {AbortSignal} signal Ends every connection of the session.
 * @property {(lane: number, bytes: Buffer) => void} deliver
 * @property {(fault: string) => void} end
 * @typedef {(bytes: Buffer) => Promise<void>} Send
 */

/** A source that sends more than this in a second, or in one reply, is flooding. Sixteen channels need a third of it. */
export const MOST_BYTES = 2 ** 21;
const PATIENCE_MS = 3000;
const FAULTS = { ECONNREFUSED: 'absent', ECONNRESET: 'closed', EPIPE: 'closed', ETIMEDOUT: 'slow' };
/** All that a page may ask of MR3. */
const NORAXON_PATH = /^\/(headers|samples|(enable|disable)\/(all|\d{1,4}))$/;

const faultOf = ({ code }) => FAULTS[code] ?? 'unreachable';

/**
 * One connection for each port, in turn. The first takes commands.
 * @param {Address} address
 * @param {Session} session
 * @returns {Promise<Send>}
 */
async function openSockets({ host, ports }, { signal, deliver, end }) {
  const sockets = [];
  for (const [lane, port] of ports.entries()) {
    // Without probes, a computer that was switched off would seem to be connected for ever.
    const socket = connect({
      host,
      port,
      signal,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: 2000,
    });
    socket.setTimeout(PATIENCE_MS, () => end('slow'));
    socket.on('error', (error) => end(faultOf(error)));
    socket.on('close', () => end('closed'));
    socket.on('data', (bytes) => deliver(lane, bytes));
    await once(socket, 'connect');
    sockets.push(socket.setTimeout(0));
  }
  return async (bytes) => {
    if (sockets[0].writableLength > MOST_BYTES) end('slow');
    else sockets[0].write(bytes);
  };
}

/**
 * A command is a path, and its reply is delivered whole. One that MR3 refuses is delivered empty.
 * @param {Address} address
 * @param {Session} session
 * @returns {Promise<Send>}
 */
async function openNoraxon({ host, ports: [port] }, { signal, deliver, end }) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  signal.addEventListener('abort', () => agent.destroy());
  async function read(path) {
    const request = get({ host, port, path, agent }).on('error', (error) => end(faultOf(error)));
    const [reply] = await once(request, 'response');
    const body = await bodyOf(reply, MOST_BYTES);
    if (!body) end('flooding');
    else deliver(0, reply.statusCode === 200 ? body : Buffer.alloc(0));
  }
  return async (bytes) => {
    if (!NORAXON_PATH.test(String(bytes))) throw new RangeError('MR3 has no such command.');
    const timer = setTimeout(() => end('slow'), PATIENCE_MS);
    await read(String(bytes)).catch(() => end('closed'));
    clearTimeout(timer);
  };
}

/** Undefined where there is more than `mostBytes`. */
export async function bodyOf(stream, mostBytes) {
  const parts = [];
  let length = 0;
  for await (const part of stream.iterator({ destroyOnReturn: false })) {
    if ((length += part.length) > mostBytes) return undefined;
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** By flag. `ports` completes those that the flag gives. A system that takes commands serves one page at a time. */
export const SYSTEMS = {
  trigno: {
    form: 'HOST[:PORT[,EMG_PORT]]',
    ports: ([commands = 50040, emg = commands + 3]) => [commands, emg],
    open: openSockets,
    commanded: true,
  },
  noraxon: { form: 'HOST[:PORT]', ports: ([port = 9220]) => [port], open: openNoraxon, commanded: true },
  tcp: { form: 'HOST:PORT', ports: ([port]) => [port], open: openSockets, commanded: false },
};

/**
 * Undefined where the text is not of the system's form.
 * @returns {Address | undefined}
 */
export function addressOf(system, text) {
  const [, name, v6, list] = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+(?:,\d+)?))?$/i.exec(text) ?? [];
  const given = list?.split(',').map(Number) ?? [];
  const ports = SYSTEMS[system].ports(given);
  const sound = ports.length >= given.length && ports.every((port) => port > 0 && port < 2 ** 16);
  return (name ?? v6) && sound ? { host: name ?? v6, ports } : undefined;
}

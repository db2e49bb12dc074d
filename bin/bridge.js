// Carries bytes between the page and the systems that the flags name. Each route takes a POST:
//   /bridge/1            JSON with each flag's name and address
//   /bridge/1/NAME       a stream of records: a lane (1 byte), a length (4, little-endian) and the bytes
//   /bridge/1/NAME/send  passes a command on to Trigno, or a path to MR3, whose reply comes as one record
// The NAME `output` is the page's way to --stream and --rosbridge: it sends each estimate, as JSON.
import { addressOf, bodyOf, MOST_BYTES, SYSTEMS } from './systems.js';

const ROUTE = /^\/bridge\/1(?:\/(\w+)(\/send)?)?$/;
/** Its one record says why the session has ended. */
const FAULT_LANE = 255;
const LONGEST_COMMAND = 1024;
/** Text lines may feed both the EMG and the force, in two tabs. */
const MOST_LISTENERS = 4;

function recordOf(lane, bytes) {
  const head = Buffer.of(lane, 0, 0, 0, 0);
  head.writeUInt32LE(bytes.length, 1);
  return Buffer.concat([head, bytes]);
}

/** Connected to its system for as long as the page reads `response`, and no longer. */
class Session {
  #ending = new AbortController();
  #response;
  #allowedBytes = MOST_BYTES;
  #lastMs = performance.now();
  signal = this.#ending.signal;
  /** @type {Promise<import('./systems.js').Send | undefined> | undefined} */
  opening;

  constructor(response) {
    this.#response = response.on('close', () => this.#ending.abort());
  }

  deliver = (lane, bytes) => {
    const nowMs = performance.now();
    const earned = (MOST_BYTES * (nowMs - this.#lastMs)) / 1000;
    this.#allowedBytes = Math.min(MOST_BYTES, this.#allowedBytes + earned) - bytes.length;
    this.#lastMs = nowMs;
    if (this.#allowedBytes < 0) this.end('flooding');
    else if (this.#response.writableLength > MOST_BYTES) this.end('behind');
    else if (!this.signal.aborted) this.#response.write(recordOf(lane, bytes));
  };

  end = (fault) => {
    if (this.signal.aborted) return;
    this.#ending.abort();
    this.#response.end(recordOf(FAULT_LANE, Buffer.from(fault)));
  };
}

export class Bridge {
  /** @type {Map<string, { text: string, commanded: boolean, open: (session: Session) => Session['opening'], sessions: Set<Session> }>} */
  #systems = new Map();

  get inUse() {
    return this.#systems.size > 0;
  }

  /** False where `text` is no address of such a system. */
  add(name, text) {
    const address = addressOf(name, text);
    const { open, commanded } = SYSTEMS[name];
    if (address) this.offer(name, { text, commanded, open: (session) => open(address, session) });
    return address !== undefined;
  }

  offer(name, { text, commanded, open }) {
    this.#systems.set(name, { text, commanded, open, sessions: new Set() });
  }

  /**
   * Only a POST, which always names its origin, and which the page's offline copy lets through.
   * @param {import('node:http').IncomingMessage} request
   * @param {import('node:http').ServerResponse} response
   */
  async respond(request, response) {
    const [route, name, sending] = ROUTE.exec(request.url) ?? [];
    // It also keeps the browser from reading ahead of the page.
    response.setHeader('Cache-Control', 'no-store');
    if (!route || (name && !this.#systems.has(name))) response.writeHead(404).end();
    else if (request.method !== 'POST') response.writeHead(405, { Allow: 'POST' }).end();
    else if (sending) response.writeHead(await this.#send(name, request)).end();
    else if (name) await this.#open(name, response);
    else {
      const named = Object.fromEntries([...this.#systems].map(([name, { text }]) => [name, text]));
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(named));
    }
  }

  async #open(name, response) {
    const { commanded, open, sessions } = this.#systems.get(name);
    const session = new Session(response.setHeader('Content-Type', 'application/octet-stream'));
    if (sessions.size >= (commanded ? 1 : MOST_LISTENERS)) return session.end('busy');
    sessions.add(session);
    session.signal.addEventListener('abort', () => sessions.delete(session));
    // A failure has already ended the session, with its cause.
    session.opening = open(session).catch(() => undefined);
    if ((await session.opening) && !session.signal.aborted) response.flushHeaders();
  }

  /** Resolves to the status of the reply. */
  async #send(name, request) {
    const { commanded, sessions } = this.#systems.get(name);
    if (!commanded) return 403;
    const [session] = sessions;
    const bytes = await bodyOf(request, LONGEST_COMMAND).catch(() => undefined);
    if (!bytes) return 413;
    const send = await session?.opening;
    if (!send || session.signal.aborted) return 409;
    return send(bytes).then(
      () => 204,
      () => 400,
    );
  }
}

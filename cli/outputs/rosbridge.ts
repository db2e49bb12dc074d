import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Refusal } from '../../src/recording/refusal';
import type { Report } from './relay';
import { ADVERTISEMENTS, publications } from './ros-messages';

const PATIENCE_MS = 1000;
const RETRY_MS = 500;

/** Publishes the newest report. A ping follows each, and the next waits for its pong, so that none is queued. */
export class Rosbridge {
  private socket: WebSocket;
  private waiting: Report | undefined;
  private awaitedPong: NodeJS.Timeout | undefined;

  constructor(
    private readonly url: string,
    private readonly onLost: () => void,
  ) {
    const parsed = URL.parse(url);
    if (!parsed || !/^wss?:$/.test(parsed.protocol) || parsed.hash || parsed.username || parsed.password)
      throw new Refusal('That is not an address of rosbridge; use --rosbridge ws://HOST:9090.', 'bad-flag');
    this.socket = this.connect();
  }

  get connected(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  publish(report: Report): void {
    this.waiting = report;
    if (this.awaitedPong || !this.connected) return;
    this.flush();
    this.socket.ping();
    this.awaitedPong = setTimeout(() => this.socket.terminate(), PATIENCE_MS);
  }

  /** The last report goes out, however slow the server is. */
  async close(): Promise<void> {
    if (!this.connected) return;
    this.flush();
    this.socket.close();
    await once(this.socket, 'close', { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => undefined);
  }

  private flush(): void {
    if (this.waiting) for (const text of publications(this.waiting)) this.socket.send(text);
    this.waiting = undefined;
  }

  private connect(): WebSocket {
    const options = { handshakeTimeout: 3 * PATIENCE_MS, maxPayload: 2 ** 16, perMessageDeflate: false };
    const socket = new WebSocket(this.url, options);
    const settle = (): void => (this.awaitedPong = void clearTimeout(this.awaitedPong));
    socket.on('open', () => ADVERTISEMENTS.forEach((text) => socket.send(text)));
    socket.on('pong', () => {
      settle();
      if (this.waiting) this.publish(this.waiting);
    });
    // Every error is followed by a close.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      settle();
      this.onLost();
      setTimeout(() => (this.socket = this.connect()), RETRY_MS);
    });
    return socket;
  }
}

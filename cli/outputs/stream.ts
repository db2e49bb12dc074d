import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { Refusal } from '../../src/recording/refusal';
import type { Report } from './relay';

const MOST_READERS = 16;

/**
 * Answers each newline with the newest report that its reader has not had. Nothing goes out unasked, since
 * the system's own buffers would keep minutes of old lines for a slow reader.
 */
export class StreamServer {
  private readonly server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) =>
    this.admit(socket),
  );
  private readonly readers = new Map<Socket, { asking: boolean; had?: Report }>();
  private newest: Report | undefined;

  /** Resolves to the address. */
  async listen(port: string, host: string): Promise<string> {
    if (!/^\d+$/.test(port) || Number(port) > 65535)
      throw new Refusal(`"${port}" is not a port; give --stream a number from 0 to 65535.`, 'bad-flag');
    this.server.maxConnections = MOST_READERS;
    await once(this.server.listen(Number(port), host), 'listening').catch(({ code }) => {
      const why = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
      throw new Refusal(`Port ${port} ${why}; choose another with --stream.`, 'port-unavailable');
    });
    return `${host}:${(this.server.address() as AddressInfo).port}`;
  }

  publish(report: Report): void {
    this.newest = report;
    for (const socket of this.readers.keys()) this.answer(socket);
  }

  private admit(socket: Socket): void {
    const reader = { asking: false };
    this.readers.set(socket, reader);
    socket.on('close', () => this.readers.delete(socket));
    socket.on('error', () => socket.destroy());
    socket.on('end', () => this.answer(socket));
    socket.on('data', (bytes) => {
      // A web page can reach this port only with a request, and so gets nothing.
      if (/[^\r\n]/.test(String(bytes))) return void socket.destroy();
      reader.asking ||= bytes.includes('\n');
      this.answer(socket);
    });
  }

  private answer(socket: Socket): void {
    const reader = this.readers.get(socket);
    if (reader?.asking && reader.had !== this.newest && socket.writableLength === 0) {
      Object.assign(reader, { asking: false, had: this.newest });
      socket.write(`${JSON.stringify(this.newest)}\n`);
    }
    if (socket.readableEnded && !reader?.asking) socket.end();
  }
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { Mr3, Trigno } from '../unit/devices/stand-ins/laboratory';
import type { StandIn } from '../unit/devices/stand-ins/stand-in';

/** Listens on loopback, on a free port unless given one. `close` also ends its connections. */
export async function listen(server: Server, port = 0) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => {
    sockets.add(socket.setNoDelay());
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => void [server.close(), sockets.forEach((socket) => socket.destroy())];
  return { port: (server.address() as AddressInfo).port, sockets, close };
}

/** Runs a stand-in in real time, behind the servers that its system has. `address` is for the command's flag. */
export async function serve(system: StandIn, ports: number[] = []) {
  const first =
    system instanceof Mr3
      ? createHttpServer(({ url }, response) => {
          const body = system.reply(url!);
          response.writeHead(body ? 200 : 404).end(body ?? 'Not found');
        })
      : createServer((socket) => {
          socket.on('data', (bytes) => system.receive(bytes));
          setImmediate(() => system.connected());
        });
  const servers = [first, ...(system instanceof Trigno ? [createServer()] : [])];
  const lanes = await Promise.all(servers.map((server, lane) => listen(server, ports[lane])));
  const waiting = lanes.map((): Uint8Array[] => []);
  system.transmit = (bytes, lane) => void waiting[lane].push(bytes);
  let lastMs = performance.now();
  const timer = setInterval(() => {
    system.run(-lastMs + (lastMs = performance.now()));
    for (const [lane, { sockets }] of lanes.entries()) {
      const bytes = Buffer.concat(waiting[lane].splice(0));
      if (bytes.length > 0) for (const socket of sockets) socket.write(bytes);
    }
  }, 10);
  const used = lanes.map(({ port }) => port);
  const close = () => void [clearInterval(timer), lanes.forEach((lane) => lane.close())];
  return { address: `127.0.0.1:${used.join()}`, ports: used, sockets: lanes[0].sockets, close };
}

/** Starts `bin/sinew.js` at `path` on a free port. */
export async function startCommand(path: string, ...flags: string[]) {
  const child = spawn(process.execPath, [path, '--port', '0', ...flags]);
  const said = String(await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')]));
  const url = /^Sinew is at (\S+)/.exec(said)?.[1];
  if (!url) throw new Error(said);
  const streamPort = Number(/stream is at \S+:(\d+)/.exec(said)?.[1]);
  return { url, streamPort, stop: () => void child.kill() };
}

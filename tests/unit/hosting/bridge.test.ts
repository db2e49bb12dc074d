import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer, request, type IncomingMessage } from 'node:http';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { addressOf } from '../../../bin/systems.js';
import { listen, serve, startCommand } from '../../support/laboratory';
import { Mr3, Program, Trigno } from '../devices/stand-ins/laboratory';

const root = mkdtempSync(join(tmpdir(), 'sinew bridge '));
cpSync('bin', join(root, 'bin'), { recursive: true });
mkdirSync(join(root, 'dist'));
writeFileSync(join(root, 'dist/index.html'), '');
writeFileSync(join(root, 'package.json'), '{"type":"module"}');
afterAll(() => rmSync(root, { recursive: true }));

const PATIENT = { timeout: 20_000 };

/** Resolves to a function that asks the running command. */
async function start(source?: { address?: string; port?: number; close(): void }, flag = '--tcp') {
  const flags = source ? [flag, source.address ?? `127.0.0.1:${source.port}`] : [];
  const { url, stop } = await startCommand(join(root, 'bin/sinew.js'), ...flags);
  onTestFinished(() => void [stop(), source?.close()]);
  return async (path: string, { body = '', method = 'POST', headers = {} } = {}) => {
    const asked = request(url.replace('localhost', '127.0.0.1') + path, { method, headers, agent: false });
    const [response] = await once(asked.end(body), 'response');
    return (response as IncomingMessage).on('error', () => undefined);
  };
}

/** Gathers a session's records, as text by lane. */
function lanesOf(response: IncomingMessage) {
  const lanes: Record<number, string> = {};
  let rest = Buffer.alloc(0);
  response.on('data', (bytes) => {
    rest = Buffer.concat([rest, bytes]);
    for (
      let end;
      rest.length >= 5 && rest.length >= (end = 5 + rest.readUInt32LE(1));
      rest = rest.subarray(end)
    )
      lanes[rest[0]] = (lanes[rest[0]] ?? '') + rest.toString('latin1', 5, end);
  });
  return lanes;
}

async function faultOf(response: IncomingMessage) {
  const lanes = lanesOf(response);
  await once(response, 'end');
  return lanes[255];
}

test.each([
  ['trigno', 'lab-pc', { host: 'lab-pc', ports: [50040, 50043] }],
  ['trigno', 'lab-pc:50040,50041', { host: 'lab-pc', ports: [50040, 50041] }],
  ['noraxon', '[::1]', { host: '::1', ports: [9220] }],
  ['noraxon', 'lab-pc:1,2', undefined],
  ['tcp', 'lab-pc:70000', undefined],
])('--%s %s means %j', (system, text, address) => expect(addressOf(system, text)).toEqual(address));

test('a foreign Host or Origin is refused before anything is connected', async () => {
  const source = await serve(new Program(100, String));
  const ask = await start(source);
  const foreign = [
    { Host: 'clinic.example' },
    { Host: 'localhost.clinic.example', Origin: 'http://localhost.clinic.example' },
    { Origin: 'https://clinic.example' },
    { Origin: 'http://localhost:1' },
    { Origin: 'null' },
  ];
  for (const headers of foreign) {
    for (const path of ['', 'bridge/1', 'bridge/1/tcp'])
      expect((await ask(path, { headers })).statusCode).toBe(403);
  }
  expect((await ask('bridge/1/tcp', { method: 'GET' })).statusCode).toBe(405);
  expect(source.sockets.size).toBe(0);
  const own = await ask('bridge/1', { headers: { Host: 'localhost:7463', Origin: 'http://localhost:7463' } });
  expect(JSON.parse(String(await once(own, 'data')))).toEqual({ tcp: source.address });
});

test('with no system named, the files are served under any name as before, and the bridge is not', async () => {
  const ask = await start();
  const headers = { Host: 'clinic.example' };
  expect((await ask('', { method: 'GET', headers })).statusCode).toBe(200);
  expect((await ask('bridge/1', { headers })).statusCode).toBe(403);
});

test('a page cannot name a host or another system, or write to a program', async () => {
  const [named, other] = [await serve(new Program(100, String)), await listen(createServer())];
  onTestFinished(other.close);
  const ask = await start(named);
  const elsewhere = `127.0.0.1:${other.port}`;
  for (const path of ['trigno', 'constructor', elsewhere, `tcp?host=${elsewhere}`, `tcp/${elsewhere}`])
    expect((await ask(`bridge/1/${path}`)).statusCode).toBe(404);
  const lanes = lanesOf(await ask('bridge/1/tcp', { body: elsewhere }));
  await vi.waitFor(() => expect(lanes[0]).toMatch(/^\n\d+\n/), PATIENT);
  expect((await ask('bridge/1/tcp/send', { body: 'x' })).statusCode).toBe(403);
  expect(other.sockets.size).toBe(0);
});

test('MR3 is asked only for its four kinds of path, and its redirections are not followed', async () => {
  const asked: string[] = [];
  const source = await listen(
    createHttpServer(({ url }, response) => {
      asked.push(url!);
      response.writeHead(302, { Location: '/elsewhere' }).end();
    }),
  );
  const ask = await start(source, '--noraxon');
  const send = async (body: string) => (await ask('bridge/1/noraxon/send', { body })).statusCode;
  expect(await send('/headers')).toBe(409);
  await ask('bridge/1/noraxon');
  for (const path of ['/other', '/enable/../other', '/headers\n', '']) expect(await send(path)).toBe(400);
  expect([await send('x'.repeat(2000)), await send('/enable/3'), asked]).toEqual([413, 204, ['/enable/3']]);
});

test('Trigno’s two ports keep their lanes; it serves one page, and is let go with that page', async () => {
  const source = await serve(new Trigno());
  const ask = await start(source, '--trigno');
  const session = await ask('bridge/1/trigno');
  const lanes = lanesOf(session);
  await ask('bridge/1/trigno/send', { body: 'START\r\n\r\n' });
  await vi.waitFor(
    () => expect([lanes[0], lanes[1].length > 640]).toEqual([expect.stringMatching(/Delsys.*OK/s), true]),
    PATIENT,
  );
  expect(await faultOf(await ask('bridge/1/trigno'))).toBe('busy');
  session.destroy();
  await vi.waitFor(() => expect(source.sockets.size).toBe(0), PATIENT);
});

test.each([
  ['tcp', () => new Program(100, String)],
  ['trigno', () => new Trigno()],
  ['noraxon', () => new Mr3()],
])('--%s: a source that stops is reported, and reached again when it is back', async (name, make) => {
  const source = await serve(make());
  const ask = await start(source, `--${name}`);
  const open = async () => {
    const response = await ask(`bridge/1/${name}`);
    const lanes = lanesOf(response);
    const poll = () => name === 'noraxon' && ask('bridge/1/noraxon/send', { body: '/headers' });
    await poll();
    return { lanes, poll };
  };
  const first = await open();
  await vi.waitFor(() => expect(first.lanes[0]).toBeDefined(), PATIENT);
  source.close();
  await first.poll();
  await vi.waitFor(() => expect(first.lanes[255]).toMatch(/closed|absent/), PATIENT);
  const second = await open();
  await vi.waitFor(() => expect(second.lanes).toEqual({ 255: 'absent' }), PATIENT);
  onTestFinished((await serve(make(), source.ports)).close);
  const third = await open();
  await vi.waitFor(() => expect(Object.keys(third.lanes)).toEqual(['0']), PATIENT);
});

function pour(stream: Pick<Socket, 'write' | 'once'>) {
  while (stream.write('1,2\n'.repeat(16_384)));
  stream.once('drain', () => pour(stream));
}

test('a program that floods is cut off', async () => {
  const ask = await start(await listen(createServer(pour)));
  expect(await faultOf(await ask('bridge/1/tcp'))).toBe('flooding');
});

test.each([
  ['slow', () => undefined],
  ['flooding', (_: unknown, response: Parameters<typeof pour>[0]) => pour(response)],
])('an MR3 that is %s is cut off', async (fault, respond) => {
  const ask = await start(await listen(createHttpServer(respond)), '--noraxon');
  const ended = faultOf(await ask('bridge/1/noraxon'));
  await ask('bridge/1/noraxon/send', { body: '/samples' });
  expect(await ended).toBe(fault);
});

test('a page that stops reading costs a limited backlog, and is then told', async () => {
  const source = await listen(createServer());
  const timer = setInterval(() => source.sockets.forEach((socket) => socket.write(Buffer.alloc(30_000))), 20);
  onTestFinished(() => clearInterval(timer));
  const response = await (await start(source))('bridge/1/tcp');
  await vi.waitFor(() => expect(source.sockets.size).toBe(1), PATIENT);
  await vi.waitFor(() => expect(source.sockets.size).toBe(0), { timeout: 100_000 });
  expect(await faultOf(response)).toBe('behind');
});

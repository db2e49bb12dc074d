import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import config from '../../../cli/vite.config';
import { listen, startCommand } from '../../support/laboratory';
import { outputMessage } from '../../support/output-message';
import { serveRosbridge } from '../../support/rosbridge';

const root = mkdtempSync(join(tmpdir(), 'sinew outputs '));
const PATIENT = { timeout: 20_000 };

beforeAll(async () => {
  cpSync('bin', join(root, 'bin'), { recursive: true });
  mkdirSync(join(root, 'dist'));
  writeFileSync(join(root, 'dist/index.html'), '');
  writeFileSync(join(root, 'package.json'), '{"type":"module"}');
  const alone = { outDir: join(root, 'dist-cli'), rolldownOptions: { input: 'cli/outputs/outputs.ts' } };
  await build({ ...config, configFile: false, logLevel: 'error', build: { ...config.build, ...alone } });
});
afterAll(() => rmSync(root, { recursive: true }));

async function start(...flags: string[]) {
  const command = await startCommand(join(root, 'bin/sinew.js'), ...flags);
  onTestFinished(command.stop);
  const route = `${command.url.replace('localhost', '127.0.0.1')}bridge/1/output`;
  /** Opens a session and sends estimates, whose time counts up, until it is closed. */
  async function openPage() {
    const closing = new AbortController();
    onTestFinished(() => closing.abort());
    const records = (await fetch(route, { method: 'POST', signal: closing.signal })).body!.getReader();
    const fault = async () => new TextDecoder().decode((await records.read()).value!.subarray(5));
    const page = { refusal: await fault(), fault, sent: 0, close: () => closing.abort() };
    void (async () => {
      for (; !page.refusal && !closing.signal.aborted; await sleep(20))
        await fetch(`${route}/send`, { method: 'POST', body: outputMessage({}, ++page.sent) }).catch(
          () => undefined,
        );
    })();
    return page;
  }
  return { ...command, route, openPage };
}

function readerOf(port: number) {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => void socket.destroy());
  const lines = createInterface(socket)[Symbol.asyncIterator]();
  return async () => (socket.write('\n'), JSON.parse((await lines.next()).value));
}

async function startWithRos() {
  const ros = await serveRosbridge();
  onTestFinished(ros.close);
  const command = await start('--rosbridge', ros.url);
  await vi.waitFor(() => expect(ros.forcesN()).toEqual([0, 0]), PATIENT);
  const page = await command.openPage();
  await vi.waitFor(() => expect(ros.forcesN()).toEqual([50, 20]), PATIENT);
  return { ros, command, page };
}

test('without a flag there is no output, and a wrong flag is refused with its remedy', async () => {
  expect((await fetch((await start()).route, { method: 'POST' })).status).toBe(404);
  const taken = await listen(createServer());
  onTestFinished(taken.close);
  await expect(start('--stream', `${taken.port}`)).rejects.toThrow('in use; choose another with --stream');
  await expect(start('--stream', 'any')).rejects.toThrow('is not a port');
  await expect(start('--rosbridge', '127.0.0.1:9090')).rejects.toThrow('use --rosbridge ws://');
});

test('a slow reader gets the newest line, and holds up nobody', async () => {
  const { streamPort, openPage } = await start('--stream', '0');
  const [slow, fast] = [readerOf(streamPort), readerOf(streamPort)];
  expect(await slow()).toMatchObject({
    version: 1,
    status: 'unusable',
    reasons: ['output-off'],
    force_N: null,
  });
  await openPage();
  const seen = [await fast()];
  while (seen.at(-1).time_s < 20) seen.push(await fast());
  expect(new Set(seen.map(({ sequence }) => sequence)).size).toBe(seen.length);
  expect((await slow()).sequence).toBeGreaterThanOrEqual(seen.at(-1).sequence);
});

test('a second tab, another site and a browser at the stream’s port get nothing', async () => {
  const { streamPort, route, openPage } = await start('--stream', '0');
  expect([(await openPage()).refusal, (await openPage()).refusal]).toEqual(['', 'busy']);
  const headers = { Origin: 'http://other.localhost' };
  expect((await fetch(`${route}/send`, { method: 'POST', headers, body: outputMessage() })).status).toBe(403);
  const socket = connect(streamPort, '127.0.0.1').resume();
  await once(socket.end('GET / HTTP/1.1\r\n\r\n'), 'close');
  expect(socket.bytesRead).toBe(0);
});

test('ROS 2 gets stamped wrenches with their status, and zeros when the page closes or the command ends', async () => {
  const { ros, command, page } = await startWithRos();
  expect(ros.advertised).toMatchObject(Array(3).fill({ latch: false, queue_size: 1 }));
  const { msg } = ros.on('status').at(-1)!;
  const values = Object.fromEntries(msg.status[0].values.map(({ key, value }) => [key, value]));
  expect([msg.status[0].level, values]).toMatchObject([
    0,
    { lower_N: '40', upper_N: '60', intent: 'holding', status: 'ok' },
  ]);
  expect(msg.header.stamp.sec + msg.header.stamp.nanosec / 1e9).toBeCloseTo(Number(values.unix_s), 4);

  page.close();
  await vi.waitFor(() => expect(ros.forcesN()).toEqual([0, 0]), PATIENT);
  expect(ros.on('status').at(-1)!.msg.status[0].level).toBe(2);
  await command.openPage();
  await vi.waitFor(() => expect(ros.forcesN()).toEqual([50, 20]), PATIENT);
  command.stop();
  await vi.waitFor(() => expect(ros.clients.size).toBe(0), PATIENT);
  expect(ros.forcesN()).toEqual([0, 0]);
});

test('a rosbridge that hangs gets no queue, ends the output, and gets only zeros when it is back', async () => {
  const { ros, page } = await startWithRos();
  const [client] = ros.clients;
  client.pause();
  const before = ros.on('estimate').length;
  expect(await page.fault()).toBe('ros-down');
  client.resume();
  await vi.waitFor(() => expect(ros.forcesN()).toEqual([0, 0]), PATIENT);
  expect(
    ros
      .on('estimate')
      .slice(before)
      .filter(({ msg }) => msg.wrench.force.x !== 0).length,
  ).toBeLessThan(3);
});

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Link, type LinkState } from '../../../src/devices/link';
import { SerialTransport } from '../../../src/devices/transports/serial';
import type { Receiver } from '../../../src/devices/transports/transport';
import { ENCODERS } from './encoders';
import { join, setUp, text } from './support';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A Chords board that talks at 115200 baud only, and is deaf while it starts. */
class Board extends SerialTransport {
  heard: string[] = [];
  streaming = false;
  private receiver: Receiver | undefined;
  private readyAtMs = 0;
  private sent = 0;

  override async open(receiver: Receiver) {
    [this.receiver, this.readyAtMs] = [receiver, Date.now() + 2000];
  }
  override async close() {
    this.receiver = undefined;
  }
  override async write(bytes: Uint8Array) {
    if (this.options.baudRate !== 115200 || Date.now() < this.readyAtMs) return;
    const command = new TextDecoder().decode(bytes).trim();
    this.heard.push(command);
    this.streaming = command === 'START';
    if (command === 'WHORU') this.receiver!.packet({ bytes: text('UNO-R3\r\n') });
  }
  tick() {
    if (this.streaming)
      this.receiver?.packet({ bytes: join([0, 1].map(() => ENCODERS.chords.unit(this.sent++))) });
  }
}

async function connect() {
  const { driver, settings, decoder, commands } = setUp('chords');
  const board = new Board({} as SerialPort);
  const states: LinkState[] = [];
  const interrupt = vi.fn(() => decoder.reset());
  const host = {
    decode: async (packet) => decoder.push(packet).length,
    interrupt,
    sleep: (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms)),
    report: (state: LinkState) => void states.push(state),
  };
  const link = new Link(board, commands!, host, driver.serial!(settings));
  await link.open();
  setInterval(() => [board.tick(), link.check()], 50);
  await vi.advanceTimersByTimeAsync(12_000);
  return { board, link, states, interrupt };
}

test('the other baud rate is tried with no complaint, and commands wait for the board to start', async () => {
  const { board, link, states } = await connect();
  expect(board.heard).toEqual(['STOP', 'WHORU', 'START']);
  expect(new Set(states.map((state) => JSON.stringify(state)))).toEqual(new Set(['{"phase":"open"}']));
  await link.close();
  expect(board.heard.at(-1)).toBe('STOP');
});

test('a board that has restarted by itself is reported, and started again after a marked gap', async () => {
  const { board, states, interrupt } = await connect();
  interrupt.mockClear();
  board.streaming = false;
  await vi.advanceTimersByTimeAsync(3300);
  expect(states.at(-1)!.problem).toContain('sends nothing');
  await vi.advanceTimersByTimeAsync(1500);
  expect(states.at(-1)).toEqual({ phase: 'open' });
  expect(interrupt).toHaveBeenCalledOnce();
});

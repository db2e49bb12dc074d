import { proxy, transfer } from 'comlink';
import { buffersOf } from '../src/recording/signals';
import { Engine } from '../src/workflow/station/worker/engine';
import type { LiveListener } from '../src/workflow/station/worker/status';
import { expose } from './expose';

const HEARTBEAT_MS = 50;

let listener: LiveListener | undefined;
const engine = new Engine((status, update) =>
  listener?.(status, update && transfer(update, buffersOf(update.signals))),
);
setInterval(() => listener?.(engine.status), HEARTBEAT_MS);

const api = { engine: proxy(engine), listen: (page: LiveListener): void => void (listener = page) };
export type LiveApi = typeof api;
expose(api);

import { wrap, type Remote } from 'comlink';

export interface JobOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

/** Svelte's reactive proxies cannot cross to a worker or into IndexedDB. */
export const plain = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Stops waiting at a cancel. The work itself goes on. */
function unlessCancelled<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(signal?.reason);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', cancel));
  });
}

/**
 * A worker that starts on first use and runs one job at a time. Cancelling ends the worker, which stops
 * any computation at once and frees its memory; the next job starts a new one.
 */
export class JobWorker<Api> {
  private running: { worker: Worker; api: Remote<Api>; crashed: Promise<never> } | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => Worker) {}

  run<T>(job: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const result = this.queue.then(() => this.runNow(job, signal));
    this.queue = result.catch(() => undefined);
    // A job that is still queued hears its cancel at once, and is skipped when its turn comes.
    return unlessCancelled(result, signal);
  }

  private async runNow<T>(job: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const { api, crashed } = (this.running ??= this.launch());
    const stop = (): void => this.stop();
    signal?.addEventListener('abort', stop);
    try {
      return await unlessCancelled(Promise.race([job(api), crashed]), signal);
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  private launch(): NonNullable<typeof this.running> {
    const worker = this.start();
    const crashed = new Promise<never>((_, reject) => {
      worker.addEventListener('error', () => {
        this.stop();
        reject(new Error('The background worker stopped unexpectedly; your records are safe, so try again.'));
      });
    });
    return { worker, api: wrap<Api>(worker), crashed };
  }

  private stop(): void {
    this.running?.worker.terminate();
    this.running = undefined;
  }
}

import { isCancellation, reasonOf, type Reason } from '../../recording/refusal';

/** The state of something a view sets going: busy or not, how far along, and why it failed. */
export class Job {
  busy = $state(false);
  share = $state(0);
  /** Why it failed. */
  reason = $state.raw<Reason>();
  private controller: AbortController | undefined;

  /** Resolves to undefined when the work failed or was cancelled. */
  async run<T>(
    work: (signal: AbortSignal, onProgress: (share: number) => void) => Promise<T>,
  ): Promise<T | undefined> {
    this.cancel();
    const controller = (this.controller = new AbortController());
    this.busy = true;
    this.share = 0;
    this.reason = undefined;
    try {
      return await work(controller.signal, (share) => (this.share = share));
    } catch (error) {
      // A browser aborts work for reasons of its own too, and those must be shown.
      if (!(controller.signal.aborted && isCancellation(error))) this.reason = reasonOf(error);
      return undefined;
    } finally {
      if (this.controller === controller) this.busy = false;
    }
  }

  get error(): string | undefined {
    return this.reason?.message;
  }

  set error(message: string | undefined) {
    this.reason = message === undefined ? undefined : { code: 'refused', message };
  }

  cancel = (): void => this.controller?.abort();
}

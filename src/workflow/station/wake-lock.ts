/** Keeps the screen on until the returned function is called. The browser may refuse, as on a low battery. */
export function keepAwake(): () => void {
  const ended = new AbortController();
  let held: WakeLockSentinel | undefined;

  async function request(): Promise<void> {
    if (document.hidden) return;
    held = await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (ended.signal.aborted) await held?.release();
  }

  // Hiding the page releases the lock.
  document.addEventListener('visibilitychange', request, { signal: ended.signal });
  void request();
  return () => {
    ended.abort();
    void held?.release();
  };
}

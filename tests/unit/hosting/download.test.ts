import { expect, test, vi } from 'vitest';
import { download } from '../../../src/workflow/platform/offline/download';

test('a repair does not wait for ever on another download, and leaves no lock behind', async () => {
  vi.useFakeTimers();
  let grant!: () => Promise<void>;
  vi.stubGlobal('navigator', { locks: { request: (_, __, held) => new Promise(() => (grant = held)) } });
  const repair = download({ scope: '' } as never, { version: '1', files: [] }, true);
  const refused = expect(repair).rejects.toMatchObject({ code: 'download-busy' });
  await vi.advanceTimersByTimeAsync(30_000);
  await refused;
  await expect(grant()).resolves.toBeUndefined();
});

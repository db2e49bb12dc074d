import { expect, test, vi } from 'vitest';

const modules = import.meta.glob('../../../src/{workflow,storage,devices,files}/**/*.ts');

test('every module of the workflow, storage, devices and files imports under Node, and none starts anything', async () => {
  const started = ['Worker', 'BroadcastChannel', 'addEventListener', 'setInterval'].map((name) => {
    const start = vi.fn();
    vi.stubGlobal(name, start);
    return start;
  });
  expect(Object.keys(modules).length).toBeGreaterThan(100);
  for (const load of Object.values(modules)) await load();
  for (const start of started) expect(start).not.toHaveBeenCalled();
});

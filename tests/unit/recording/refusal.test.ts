import { wrap } from 'comlink';
import { expect, it, vi } from 'vitest';
import { isRefusal, reasonOf, Refusal } from '../../../src/recording/refusal';
import { expose } from '../../../workers/expose';

it('keeps a refusal’s code and values on the way out of a worker', async () => {
  const { port1: page, port2: worker } = new MessageChannel();
  vi.stubGlobal('addEventListener', worker.addEventListener.bind(worker));
  vi.stubGlobal('postMessage', worker.postMessage.bind(worker));
  expose({
    refuse: () => Promise.reject(new Refusal('Biceps is flat.', 'flat', { channel: 'Biceps' })),
    fail: () => Promise.reject(new TypeError('No such thing.')),
  });
  const api = wrap(page);
  const [refusal, fault] = await Promise.all([api.refuse(), api.fail()].map((call) => call.catch((e) => e)));
  page.close();

  expect([isRefusal(refusal), isRefusal(fault)]).toEqual([true, false]);
  expect(reasonOf(refusal)).toEqual({
    code: 'flat',
    values: { channel: 'Biceps' },
    message: 'Biceps is flat.',
  });
  expect(reasonOf(fault)).toEqual({ code: 'unexpected', message: 'No such thing.' });
});

import { expect, test, vi } from 'vitest';
import { Link } from '../../../../src/devices/connection/link';
import { BluetoothTransport } from '../../../../src/devices/transports/bluetooth';

test('a link that was given up before it opened leaves the device alone', async () => {
  const transport = { open: vi.fn(), close: vi.fn() };
  const link = new Link(transport as never, {}, {} as never);
  await link.close();
  await link.open();
  expect(transport.open).not.toHaveBeenCalled();
});

test('a Bluetooth attempt that was given up, and answers late, does not cut the next one', async () => {
  const answers: (() => void)[] = [];
  const characteristic = Object.assign(new EventTarget(), { startNotifications: async () => undefined });
  const gatt = {
    connect: () => new Promise((resolve) => answers.push(() => resolve(gatt))),
    disconnect: vi.fn(),
    getPrimaryService: async () => ({ getCharacteristic: async () => characteristic }),
  };
  const device = Object.assign(new EventTarget(), { gatt }) as never;
  const [first, second] = [1, 2].map(
    () => new BluetoothTransport(device, { services: ['a'], notify: ['b'] }),
  );
  const givenUp = first.open({} as never);
  await first.close();
  gatt.disconnect.mockClear();
  const opened = second.open({} as never);
  for (const answer of answers) answer();
  await expect(givenUp).rejects.toThrow();
  await opened;
  expect(gatt.disconnect).not.toHaveBeenCalled();
  await second.close();
  expect(gatt.disconnect).toHaveBeenCalledOnce();
});

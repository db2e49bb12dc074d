import { wholeBrowser } from '../support/browser';
import { expect, test } from '../support/offline';
import { openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button } from '../support/visit';

test.use(wholeBrowser('--enable-features=WebBluetooth'));

const uuid = (part: number) => `7e4e170${part}-1ea6-40c9-9dcc-13d34ffead57`;
const address = '09:09:09:09:09:09';

// The emulation cannot send a notification, so this ends where the samples would begin.
test('through Chromium’s own Web Bluetooth, a Progressor is chosen, subscribed to, started and stopped', async ({
  page,
  browser,
}) => {
  await openConnect(page, await addSubjectAndVisit(page, 'S-01'));
  const radio = await browser.newBrowserCDPSession();
  await radio.send('BluetoothEmulation.enable', { state: 'powered-on', leSupported: true });
  await radio.send('BluetoothEmulation.simulatePreconnectedPeripheral', {
    address,
    name: 'Progressor_0001',
    manufacturerData: [],
    knownServiceUuids: [uuid(1)],
  });
  const { serviceId } = await radio.send('BluetoothEmulation.addService', { address, serviceUuid: uuid(1) });
  const add = (part: number, properties: object) =>
    radio.send('BluetoothEmulation.addCharacteristic', {
      serviceId,
      characteristicUuid: uuid(part),
      properties,
    });
  const { characteristicId } = await add(2, { notify: true });
  await add(3, { write: true });
  const descriptorUuid = '00002902-0000-1000-8000-00805f9b34fb';
  await radio.send('BluetoothEmulation.addDescriptor', { characteristicId, descriptorUuid });

  const operations: string[] = [];
  radio.on('BluetoothEmulation.gattOperationReceived', ({ type }) => {
    void radio.send('BluetoothEmulation.simulateGATTOperationResponse', { address, type, code: 0 });
  });
  radio.on('BluetoothEmulation.characteristicOperationReceived', ({ characteristicId, type, data }) => {
    operations.push(data ? `${type} ${Buffer.from(data, 'base64').toString('hex')}` : type);
    void radio.send('BluetoothEmulation.simulateCharacteristicOperationResponse', {
      characteristicId,
      type,
      code: 0,
    });
  });
  const chooser = await page.context().newCDPSession(page);
  await chooser.send('DeviceAccess.enable');
  // The prompt is announced at each change of its list, and must be answered only once.
  const offered = new Promise<{ id: string; deviceId: string }>((resolve) =>
    chooser.on(
      'DeviceAccess.deviceRequestPrompted',
      ({ id, devices: [device] }) => device && resolve({ id, deviceId: device.id }),
    ),
  );

  await page.getByLabel('Force sensor device').selectOption('tindeq');
  await button(page, 'Connect force sensor').click();
  await chooser.send('DeviceAccess.selectPrompt', await offered);
  await expect.poll(() => operations.slice(0, 2)).toEqual(['subscribe-to-notifications', 'write 65']);
  await button(page, 'Disconnect force sensor').click();
  await expect.poll(() => operations).toContain('write 66');
});

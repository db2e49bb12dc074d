import { act, connectFake, expectRulesKept, installFakes, play, written } from '../support/fakes';
import { streamNumberedLines } from '../support/fakes/wire';
import { expect, test } from '../support/offline';
import { openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button } from '../support/visit';

const myo = (part: string) => `d506${part}-a904-deb9-4748-2c7f4a124842`;
const MYO = {
  name: 'Renamed by its owner',
  services: {
    [myo('0001')]: { [myo('0401')]: ['write'] },
    [myo('0005')]: Object.fromEntries(
      ['0105', '0205', '0305', '0405'].map((part) => [myo(part), ['notify']]),
    ),
  },
};

test('Bluetooth: each failure has its remedy, and devices are started, restarted and stopped', async ({
  page,
}) => {
  await installFakes(page, { myo: MYO });
  await openConnect(page, await addSubjectAndVisit(page, 'S-01'));
  const alert = page.getByRole('alert');
  await page.evaluate(() => (window.fakes.bluetoothOff = true));
  await connectFake(page, 'EMG', 'text-bluetooth', 'hm10');
  await expect(alert).toContainText('Bluetooth is switched off');
  await page.evaluate(() => (window.fakes.bluetoothOff = false));
  await connectFake(page, 'EMG', 'text-bluetooth', undefined);
  await expect(alert).toContainText('No device was chosen');
  await connectFake(page, 'EMG', 'text-bluetooth', 'progressor');
  await expect(alert).toContainText('does not offer the expected service');
  await act(page, 'hm10', 'unplug');
  await connectFake(page, 'EMG', 'text-bluetooth', 'hm10');
  await expect(alert).toContainText('the connection failed');

  await act(page, 'hm10', 'plug');
  await streamNumberedLines(page, 'hm10', { mostBytes: 20 });
  await button(page, 'Connect EMG').click();
  await expect(page.getByLabel('Muscle of channel 2')).toBeVisible();
  await button(page, 'Disconnect EMG').click();

  await connectFake(page, 'EMG', 'myo', 'myo');
  await expect.poll(() => written(page, 'myo')).toEqual([9, 1, 1, 1, 3, 2, 0, 0]);
  await page.evaluate(() =>
    [0, 1, 3, 0].forEach((lane) => window.fakes.devices.myo.send(new Uint8Array(16), lane)),
  );
  await expect(page.getByTestId('emg-rate')).toContainText('20.0% lost');

  const twelveAndAHalfKg = '\x01\x08\x00\x00\x48\x41\x00\x00\x00\x00';
  await play(page, [{ device: 'progressor', atS: 0, bytes: twelveAndAHalfKg, stampAt: 6 }], {
    repeatS: 0.0125,
  });
  await connectFake(page, 'Force sensor', 'tindeq', 'progressor');
  await expect(page.getByTestId('force-reading')).toHaveText('122.6 N');
  await act(page, 'progressor', 'unplug');
  await expect(page.getByText('The link to the force sensor was lost')).toBeVisible();
  await act(page, 'progressor', 'plug');
  await expect.poll(() => written(page, 'progressor')).toEqual([0x65, 0x65]);

  await button(page, 'Tare').click();
  await act(page, 'progressor', 'forget');
  await button(page, 'Choose it again').click();
  await expect(page.getByText('Unload the sensor and press Tare')).toBeVisible();
  await expect(page.getByTestId('force-reading')).toHaveText('0.0 N');
  await button(page, 'Disconnect force sensor').click();
  await expect.poll(() => written(page, 'progressor')).toEqual([0x65, 0x65, 0x65, 0x66]);
  await expectRulesKept(page);
});

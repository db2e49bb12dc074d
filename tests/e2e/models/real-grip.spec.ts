import { readFileSync } from 'node:fs';
import { readRecording } from '../../../src/files/import/read-recording';
import { sliceSignals } from '../../../src/recording/signals';
import { rms, standardDeviation } from '../../../src/signal/statistics';
import { sharedDataMissing, sharedPath } from '../../support/shared-data';
import { act, play } from '../support/fakes';
import { connectWiredDevices, idleOn, packetsOf, streamRecording } from '../support/fakes/wire';
import { expect, test } from '../support/offline';
import { addSubjectAndVisit } from '../support/subjects';
import { button, estimatedN, finishTraining, link, LONG, prompts } from '../support/visit';

const gripTrial = (trial: number) =>
  readRecording(readFileSync(sharedPath('recordings', 'grip', `2024-s01-site3-trial${trial}.csv`)));

test('a real grip, sent as wire bytes, goes by the Express protocol to a model that tracks a second trial', async ({
  page,
}) => {
  test.skip(sharedDataMissing, 'The shared recordings are absent.');
  const [first, second] = [await gripTrial(1), await gripTrial(2)];
  const visitId = await addSubjectAndVisit(page, 'G-01');
  await page.getByRole('combobox', { name: 'Task' }).selectOption('grip');
  const [restS, gripsS] = [
    5.5,
    [
      [0, 5],
      [13.3, 18.5],
      [7, 11.5],
    ],
  ];
  const rest = sliceSignals(first, restS, restS + 1);
  await connectWiredDevices(page, visitId, rest);

  await link(page, 'Calibrate').click();
  await expect(page.getByRole('radio', { name: 'Express' })).toBeChecked();
  await button(page, 'Start calibration').click();
  await prompts(page).waitFor();
  const previewsN = await page.evaluateHandle(() => {
    const shownN: number[] = [];
    const read = () =>
      shownN.push(parseFloat(document.querySelector('[data-testid=first-estimate]')?.textContent ?? '0'));
    new MutationObserver(read).observe(document.body, { subtree: true, characterData: true });
    return shownN;
  });
  // A grip follows each call for an effort. On a starved machine the fake wire breaks, and a trial is rightly offered again.
  await expect(async () => {
    if (await button(page, 'Try again').isVisible()) await button(page, 'Try again').click();
    if (
      await prompts(page)
        .getByRole('heading', { name: /^(Build up|Follow the band up)/ })
        .isVisible()
    ) {
      const step = Number(/Step (\d)/.exec(await prompts(page).innerText())![1]);
      await play(page, packetsOf(sliceSignals(first, ...gripsS[step - 2])));
      await idleOn(page, rest);
    }
    expect(await prompts(page).isVisible()).toBe(false);
  }).toPass({ ...LONG, intervals: [50] });
  expect(Math.max(...(await previewsN.jsonValue())), 'the estimate during the later efforts').toBeGreaterThan(
    100,
  );
  await finishTraining(page);
  await expect(page.getByText('Simulated data')).toBeHidden();

  await link(page, 'Go live').click();
  await expect.poll(() => estimatedN(page)).not.toBeNaN();
  const shown = await page.evaluateHandle(() => {
    const pairs: number[][] = [];
    const cells = ['estimated', 'measured'].map((name) =>
      document.querySelector(`[data-testid=${name}-force]`)!,
    );
    const read = () => pairs.push(cells.map((cell) => parseFloat(cell.textContent.replace('−', '-'))));
    new MutationObserver(read).observe(cells[0].closest('dl')!, { subtree: true, characterData: true });
    return pairs;
  });
  await streamRecording(page, second, 3);

  const pairs = (await shown.jsonValue()).filter((pair) => pair.every(Number.isFinite));
  const errorN = rms(pairs.map(([estimateN, measuredN]) => estimateN - measuredN));
  const r2 = 1 - (errorN / standardDeviation(pairs.map(([, measuredN]) => measuredN))) ** 2;
  console.log(`R² of ${pairs.length} live readouts: ${r2.toFixed(3)}`);
  expect(pairs.length).toBeGreaterThan(40);
  expect(r2).toBeGreaterThan(0.85);

  await act(page, 'progressor', 'unplug');
  await expect(page.getByText('No force sensor')).toBeVisible();
  const streamed = streamRecording(page, second, 6);
  const halfN = Math.max(...second.forceN!.values) / 2;
  await expect.poll(() => estimatedN(page), { intervals: [50] }).toBeGreaterThan(halfN);
  await streamed;
});

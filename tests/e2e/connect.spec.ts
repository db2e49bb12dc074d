import { addSubjectAndVisit, test } from './support';
import { connectSimulator } from './support/simulator';

test('the simulated subject connects', async ({ page }) => {
  await connectSimulator(page, await addSubjectAndVisit(page, 'S-01'), { speed: 5 });
});

import { expect, type Page } from '@playwright/test';
import { writeProtocol } from '../protocols';
import { connectSimulator, continueToVisit, openConnect } from '../simulator';
import { addSubjectAndVisit } from '../subjects';
import { calibrate, estimatedN, link } from '../visit';
import { connectFake, installFakes } from './index';
import { streamSimulatedHold } from './wire';

/** A new visit with a model of the simulated subject, from a short protocol. Returns the visit's id. */
export async function visitWithModel(page: Page) {
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await writeProtocol(page, 'Short', [
    ['reference', 3],
    ['ramp', 2, 70],
    ['hold', 3, 40],
  ]);
  await connectSimulator(page, visitId, { speed: 50 });
  await calibrate(page, 'Short');
  return visitId;
}

/** Swaps the simulated subject for a fake serial module that sends a steady hold of the same muscles. */
export async function switchToModule(page: Page, visitId: string) {
  await installFakes(page);
  await openConnect(page, visitId);
  await page.getByRole('button', { name: 'Disconnect EMG' }).click();
  await streamSimulatedHold(page, 'module');
  await connectFake(page, 'EMG', 'text-serial', 'module');
  await continueToVisit(page);
}

/** From the visit's page. */
export async function openLive(page: Page) {
  await link(page, 'Live force').click();
  await expect.poll(() => estimatedN(page), { timeout: 60_000 }).not.toBeNaN();
}

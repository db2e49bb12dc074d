import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, type Page } from '@playwright/test';
import { openRecords } from './records';
import { button } from './visit';

/** A test cannot answer the picker or its prompt, so it gives a real folder of the browser's private file system. */
export async function plugInStick(page: Page) {
  await page.addInitScript(() => {
    const stick = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('Stick', { create: true });
    Object.assign(window, { showDirectoryPicker: stick });
    Object.assign(FileSystemHandle.prototype, {
      queryPermission: async () => sessionStorage.permission ?? 'granted',
      requestPermission: async () => (sessionStorage.permission = 'granted'),
    });
  });
  await page.reload();
}

export async function chooseStick(page: Page, passphrase?: string) {
  await openRecords(page);
  await page.getByRole('button', { name: /^(Set up|Change) automatic backups/ }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Encrypt with a passphrase').setChecked(!!passphrase);
  for (const field of await dialog.getByLabel(/^Passphrase/).all()) await field.fill(passphrase!);
  await button(page, 'Choose the folder').click();
}

export async function expectUpToDate(page: Page) {
  await openRecords(page);
  await expect(page.getByText('Nothing has changed since')).toBeVisible();
}

/** Each as its path and its bytes. */
export async function filesOnStick(page: Page) {
  const files = await page.evaluate(async () => {
    const files: [string, number[]][] = [];
    for await (const folder of (await window.showDirectoryPicker()).values())
      for await (const [name, file] of folder)
        files.push([
          `${folder.name}/${name}`,
          [...new Uint8Array(await (await file.getFile()).arrayBuffer())],
        ]);
    return files;
  });
  return files.map(([path, bytes]) => [path, Buffer.from(bytes)] as const);
}

/** To a folder that a file chooser can be given. */
export async function copyOfStick(page: Page, name = 'stick') {
  const copy = test.info().outputPath(name);
  for (const [path, bytes] of await filesOnStick(page)) {
    mkdirSync(dirname(join(copy, path)), { recursive: true });
    writeFileSync(join(copy, path), bytes);
  }
  return copy;
}

export function cutFileOnStick(page: Page, path: string) {
  return page.evaluate(async ([folder, name]) => {
    const file = await (
      await (await window.showDirectoryPicker()).getDirectoryHandle(folder)
    ).getFileHandle(name);
    const stream = await file.createWritable({ keepExistingData: true });
    await stream.truncate(200);
    await stream.close();
  }, path.split('/'));
}

import { afterEach, expect, test, vi } from 'vitest';
import { allDeletions, remove } from '../../../src/storage/erasure/deletions';
import { BackupStatus } from '../../../src/workflow/platform/backups/backup-status.svelte';
import { keepPurging } from '../../../src/workflow/platform/backups/purging';
import { addFamily, DAY_MS, moveClock } from '../../support/clinic/records';

afterEach(() => void vi.useRealTimers());

test('the reminder comes a day after the first change that no backup has', () => {
  const status = new BackupStatus();
  moveClock(0);
  status.noteChange();
  moveClock(DAY_MS);
  status.noteChange();
  expect(status.overdue).toBe(false);
  moveClock(1);
  expect(status.overdue).toBe(true);
  status.beginFullBackup()();
  expect(status).toMatchObject({ overdue: false, changedSince: false, savedAt: Date.now() });
});

test('a change under a clock that is a year ahead neither silences the reminder nor outlasts a backup', () => {
  const status = new BackupStatus();
  moveClock(365 * DAY_MS);
  status.noteChange();
  moveClock(-363 * DAY_MS);
  expect(status.overdue).toBe(true);
  status.beginFullBackup()();
  expect(status).toMatchObject({ overdue: false, changedSince: false });
});

test('a change during a backup is not backed up, though the clock was put back', () => {
  const status = new BackupStatus();
  const finish = status.beginFullBackup();
  moveClock(-DAY_MS);
  status.noteChange();
  finish();
  expect(status.changedSince).toBe(true);
});

test('a download that is confirmed late does not undo a later backup', () => {
  const status = new BackupStatus();
  const confirm = status.beginFullBackup();
  moveClock(1000);
  status.noteChange();
  status.beginFullBackup()();
  confirm();
  expect(status).toMatchObject({ changedSince: false, savedAt: Date.now() });
});

test('a tab that stays open empties Recently deleted too', async () => {
  vi.useFakeTimers({ toFake: ['Date', 'setInterval'] });
  await remove('subjects', (await addFamily('A')).subject.id, 'subject A');
  await keepPurging();
  for (let week = 0; week < 5; week++) {
    expect(await allDeletions()).toHaveLength(1);
    vi.setSystemTime(Date.now() + 6.5 * DAY_MS);
    await vi.advanceTimersByTimeAsync(3_600_000);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await expect.poll(allDeletions).toEqual([]);
});

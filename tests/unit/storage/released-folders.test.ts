import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { restore } from '../../../src/storage/restore/restore';
import { erase } from '../../../src/storage/erasure/deletions';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import { everything } from '../../support/clinic/records';
import { Stick } from '../../support/clinic/stick';
import { FIXTURES, PASSPHRASE } from '../../support/clinic/stored-formats';

// Never write these fixtures again: they stand for the folders that users have.
describe('released folders', () => {
  function fixture(name: string) {
    const stick = new Stick();
    stick.copyIn(join(FIXTURES, '../folders', name), 'sinew-backup-old');
    return stick;
  }

  test('one of 0.3.0 restores whole, and backups go on in it with nothing written twice', async () => {
    const file = new Blob([readFileSync(join(FIXTURES, '0.3.0', 'backup.sinew'))]);
    const whole = await laptop()(() => restore(file).then(everything));
    const { stick, written } = await backUpTo(fixture('0.3.0'), '', 'sinew-backup-old');
    expect(await restore(stick.chosen())).toMatchObject({ refused: [], missing: [], unlisted: true });
    expect(await everything()).toEqual(whole);
    expect([await written(), stick.files.size]).toEqual([0, 3]);
  });

  test('an encrypted one of 0.3.0 keeps the subject that was deleted then, until it is erased', async () => {
    const { stick, backUp } = await backUpTo(fixture('0.3.0-encrypted'), PASSPHRASE, 'sinew-backup-old');
    await backUp();
    const { added } = await restore(stick.chosen(), { passphrase: PASSPHRASE });
    expect([added.subjects.length, added.trials.length]).toEqual([2, 2]);
    await erase('subjects', added.subjects[0]);
    await backUp();
    expect(stick.visitPaths()).toHaveLength(1);
  });

  test('one with a list and an erasure, each of version 1, opens', async () => {
    const { stick } = await backUpTo(fixture('list-1'));
    const { refused, missing, unlisted, leftOut, added } = await restore(stick.chosen());
    expect({ refused, unlisted, visitCount: added.visits.length }).toEqual({
      refused: [],
      unlisted: false,
      visitCount: 1,
    });
    expect([missing, leftOut]).toMatchObject([
      [{ subjectCode: 'Missing' }],
      [{ subject: { code: 'Erased' } }],
    ]);
  });
});

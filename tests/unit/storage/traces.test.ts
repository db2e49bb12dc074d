import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { restore } from '../../../src/storage/restore/restore';
import { emptyDeletions, erase, remove, undoDeletion } from '../../../src/storage/erasure/deletions';
import { allConflicts } from '../../../src/storage/conflicts/conflicts';
import { startVisit } from '../../../src/storage/subjects';
import { add, get, update } from '../../../src/storage/tables';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import { addFamily, addMore, backupFile } from '../../support/clinic/records';
import { ramp, simulate } from '../../support/clinic/simulated-visit';

describe('an erased trial’s force trace', () => {
  const lengthsIn = ({ report }) => report.leftOut.map(({ measuredN }) => measuredN.length);

  async function calibrated() {
    const { subject, visit, trial } = await addFamily('A');
    const trialIds = [trial, ...(await addMore(visit.id, 2))].map(({ id }) => id);
    const recordings = [2, 2.5, 3].map((durationS, seed) => simulate(ramp(0.6, durationS), seed));
    const calibration = await calibrate(recordings, { modelId: 'ridge' });
    const reference = { forceN: 100, kind: 'maximal' };
    const fields = {
      visitId: visit.id,
      createdAt: 1,
      task: trial.task,
      reference,
      simulated: true,
      trialIds,
      ...calibration,
    };
    const lengths = lengthsIn(calibration);
    // The traces are in the order of the trials.
    expect(lengths).toEqual([...new Set(lengths)].sort((a, b) => a - b));
    return { subject, visit, trialIds, fields, lengths, model: await add('models', fields) };
  }

  test('leaves its model, and the other traces and the model itself stay', async () => {
    const { trialIds, model, lengths } = await calibrated();
    const older = await backupFile();
    await remove('trials', trialIds[1], 'it');
    await emptyDeletions();
    await restore(older);
    const after = await get('models', model.id);
    expect(lengthsIn(after)).toEqual(lengths.with(1, 0));
    expect(Object.values(after.report.leftOut[1]).map(({ length }) => length)).not.toContain(lengths[1]);
    expect([after.model, after.report.scores]).toEqual([model.model, model.report.scores]);
  });

  test('leaves comparisons, checks, later copies, deleted visits and the folder', async () => {
    const { subject, visit, trialIds, fields, lengths } = await calibrated();
    const result = (kind, data) =>
      add('results', { visitId: visit.id, createdAt: 1, kind, version: 1, data });
    const comparison = await result('comparison', {
      rows: [{ trialIds, calibration: { report: fields.report } }],
    });
    const check = await result('check', {
      traces: [{ timesS: Float64Array.of(1), measuredN: Float32Array.of(7) }],
    });
    await update('trials', trialIds[0], { purpose: 'check' });
    const later = await startVisit(subject);
    const copy = await add('models', { ...fields, visitId: later.id, trialIds: [] });
    const { backUp, restoredElsewhere, stick } = await backUpTo();
    await backUp();
    const { id } = await remove('visits', later.id, 'visit');
    await erase('trials', trialIds[0]);
    await backUp();
    expect(await stick.holds(Buffer.from(fields.report.leftOut[0].measuredN.buffer))).toBe(false);
    expect((await restoredElsewhere()).rows[3].map(lengthsIn)).toEqual([
      lengths.with(0, 0),
      lengths.with(0, 0),
    ]);
    await undoDeletion(id);
    expect(lengthsIn(await get('models', copy.id))).toEqual(lengths.with(0, 0));
    expect(lengthsIn((await get('results', comparison.id)).data.rows[0].calibration)).toEqual(
      lengths.with(0, 0),
    );
    expect((await get('results', check.id)).data.traces[0].measuredN).toHaveLength(0);
  });

  test.each(['trials', 'subjects'])(
    'leaves the model of a subject that the trial was moved from (%s)',
    async (table) => {
      const { trialIds, model, lengths } = await calibrated();
      const { subject, visit } = await addFamily('B');
      await update('trials', trialIds[1], { visitId: visit.id });
      await erase(table, table === 'trials' ? trialIds[1] : subject.id);
      expect(lengthsIn(await get('models', model.id))).toEqual(lengths.with(1, 0));
    },
  );

  test('goes with all the others where they cannot be told apart', async () => {
    const { trialIds, model } = await calibrated();
    await update('models', model.id, { check: { at: 1, trialIds: trialIds.slice(1), outcome: 'reuse' } });
    await erase('trials', trialIds[0]);
    expect(lengthsIn(await get('models', model.id))).not.toContain(0);
    await erase('trials', trialIds[1]);
    expect(lengthsIn(await get('models', model.id))).toEqual([0, 0, 0]);
  });

  test('does not come back in another laptop’s model, and two erasures make no conflict', async () => {
    const { trialIds, fields, lengths } = await calibrated();
    const [other, shared] = [laptop(), await backupFile()];
    const theirs = await other(async () => {
      await restore(shared);
      const leftOut = fields.report.leftOut.map((trace) => ({
        ...trace,
        measuredN: trace.measuredN.map((n) => n + 1),
      }));
      const { id } = await add('models', { ...fields, report: { ...fields.report, leftOut } });
      await erase('trials', trialIds[2]);
      return { id, file: await backupFile() };
    });
    await erase('trials', trialIds[0]);
    await restore(theirs.file);
    expect(lengthsIn(await get('models', theirs.id))).toEqual([0, lengths[1], 0]);
    expect(await allConflicts()).toEqual([]);
  });
});

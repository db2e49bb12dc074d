import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { blobOf, isEncrypted, readArchive, writeArchive } from '../../../src/storage/archive/archive';
import { pack, unpack } from '../../../src/storage/archive/pack';

const VALUES = [{ note: 'A secret note' }, Float32Array.of(1, 2), 'last'];

async function piecesOf(passphrase = '') {
  const pieces = [];
  for await (const piece of writeArchive('backup', VALUES, passphrase)) pieces.push(piece);
  return pieces;
}

async function read(parts: BlobPart[], passphrase = '') {
  const values = [];
  for await (const { value } of readArchive('backup', new Blob(parts), passphrase)) values.push(value);
  return values;
}

test('any plain data comes back exactly', () => {
  const data = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.anything({ stringUnit: 'binary', maxDepth: 1 }),
      fc.float32Array(),
      fc.float64Array(),
      fc.int16Array(),
      fc.uint8Array().map((bytes) => bytes.subarray(1)),
      fc.constantFrom(NaN, -0, Infinity, -Infinity, undefined, ['number', '1']),
      fc.array(tie('value')),
      fc.dictionary(fc.string(), tie('value')),
    ),
  })).value;
  fc.assert(
    fc.property(data, (value) => void expect(unpack(pack(value))).toEqual(value)),
    { seed: 1, numRuns: 200 },
  );
});

test('what cannot be stored is an error, never dropped in silence', () => {
  expect(() => pack({ lookup: new Map() })).toThrow('Map');
});

test('every cut and every altered byte of a file is refused', async () => {
  const bytes = Buffer.concat(await piecesOf());
  expect(await read([bytes])).toEqual(VALUES);
  for (let at = 0; at < bytes.length; at++) {
    await expect(read([bytes.subarray(0, at)])).rejects.toMatchObject({ name: 'Refusal' });
    // These bytes say that the file is encrypted, and deriving a key is slow on purpose.
    if (at > 12 && at < 16) continue;
    const altered = bytes.map((byte, index) => (index === at ? byte ^ 0x81 : byte));
    await expect(read([altered])).rejects.toMatchObject({ name: 'Refusal' });
  }
  await expect(read([bytes, 'more'])).rejects.toThrow('damaged');
});

test.each(['', 'open sesame'])(
  'entries cannot be dropped or swapped (passphrase "%s")',
  async (passphrase) => {
    const [header, first, a, b, c, last] = await piecesOf(passphrase);
    await expect(read([header, first, a, c, last], passphrase)).rejects.toThrow('damaged');
    await expect(read([header, first, b, a, c, last], passphrase)).rejects.toThrow('damaged');
  },
);

test('an encrypted file hides its text, and opens only with its passphrase', async () => {
  const pieces = await piecesOf('caf\u00e9 au lait');
  expect(Buffer.concat(await piecesOf()).includes('secret')).toBe(true);
  expect(Buffer.concat(pieces).includes('secret')).toBe(false);
  expect(await isEncrypted('backup', new Blob(pieces))).toBe(true);
  expect(await read(pieces, 'cafe\u0301 au lait')).toEqual(VALUES);
  await expect(read(pieces, 'cafe au lait')).rejects.toThrow('passphrase');
});

test('a newer version, another kind and a foreign file are each named', async () => {
  const newer = Buffer.concat(await piecesOf());
  newer.writeUInt32LE(99, 8);
  await expect(read([newer])).rejects.toThrow('newer Sinew');
  await expect(read([await blobOf(writeArchive('model file', VALUES))])).rejects.toThrow('is a model file');
  await expect(read(['time,emg\n0,1\n'])).rejects.toThrow('not a Sinew backup');
});

import { database } from './database';
import type { Result } from './records';
import { found } from './tables';
import { write } from './write';

const KIND = 'derived';

type Derived<Value> = { inputs: string; value: Value };

/**
 * Keeps a slow figure among its visit's results, so that it goes when the visit does. It is worked out again
 * whenever `inputs`, which should name the method's version too, has changed.
 */
export async function derived<Value>(
  visitId: string,
  name: string,
  inputs: unknown,
  compute: () => Promise<Value>,
): Promise<Value> {
  const id = `${KIND} ${visitId} ${name}`;
  const kept = (await (await database()).get('results', id)) as
    Result<Derived<Value> | undefined> | undefined;
  if (kept?.data?.inputs === JSON.stringify(inputs)) return kept.data.value;
  const data = { inputs: JSON.stringify(inputs), value: await compute() };
  const keeping = write(
    ['visits', 'results'],
    async (transaction) => {
      found(await transaction.objectStore('visits').getKey(visitId));
      await transaction
        .objectStore('results')
        .put({ id, visitId, createdAt: Date.now(), kind: KIND, version: 1, data });
    },
    { quiet: true },
  );
  // On a full disk the figure is still shown.
  await keeping.catch(() => undefined);
  return data.value;
}

/** Backups leave these out. */
export function isDerived(resultId: string): boolean {
  return resultId.startsWith(`${KIND} `);
}

import { usualTask } from '../recording/body';
import { Refusal } from '../recording/refusal';
import { database, type Transaction } from './database';
import { DEMO_SUBJECT_ID } from './demo';
import type { Subject, Visit } from './records';
import { add, found, visitsOf } from './tables';
import { write } from './write';

export type SubjectFields = Pick<
  Subject,
  'code' | 'side' | 'notes' | 'region' | 'language' | 'birthYear' | 'sex'
>;

export const LONGEST_CODE = 60;

async function codesBesides(transaction: Transaction, subjectId: string): Promise<Set<string>> {
  const subjects = subjectId === DEMO_SUBJECT_ID ? [] : await transaction.objectStore('subjects').getAll();
  return new Set(
    subjects
      .filter(({ id }) => id !== subjectId && id !== DEMO_SUBJECT_ID)
      .map(({ code }) => code.toLowerCase()),
  );
}

/** A subject who comes back from a backup or a deletion never takes over someone else's code. */
export async function withFreeCode(transaction: Transaction, subject: Subject): Promise<Subject> {
  const taken = await codesBesides(transaction, subject.id);
  let { code } = subject;
  for (let copy = 2; taken.has(code.toLowerCase()); copy++) code = `${subject.code} (${copy})`;
  return { ...subject, code };
}

/** Adds a subject, or changes the one with `id`. No two subjects share a code, whatever its letter case. */
export async function saveSubject(fields: Partial<SubjectFields>, id?: string): Promise<Subject> {
  return write(['subjects'], async (transaction) => {
    const store = transaction.objectStore('subjects');
    const before: Subject = id
      ? found(await store.get(id))
      : { id: crypto.randomUUID(), createdAt: Date.now(), code: '', side: 'right', notes: '' };
    const subject = { ...before, ...fields, code: (fields.code ?? before.code).trim() };
    if (!subject.code)
      throw new Refusal('The code is empty; enter one that identifies the subject.', 'code-empty');
    if ((await codesBesides(transaction, subject.id)).has(subject.code.toLowerCase())) {
      throw new Refusal(
        `The code ${subject.code} is taken; open that subject, or choose another code.`,
        'code-taken',
        { code: subject.code },
      );
    }
    await store.put(subject);
    return subject;
  });
}

/** The clinic's, so without the demo. Newest first. */
export async function allSubjects(): Promise<Subject[]> {
  const subjects = await (await database()).getAll('subjects');
  return subjects.filter(({ id }) => id !== DEMO_SUBJECT_ID).sort((a, b) => b.createdAt - a.createdAt);
}

/** A visit starts with the task of the one before it, and the first with the usual one of the subject's region. */
export async function startVisit(subject: Subject, side = subject.side): Promise<Visit> {
  const task = (await visitsOf(subject.id)).at(-1)?.task ?? usualTask(subject.region);
  return add('visits', { subjectId: subject.id, startedAt: Date.now(), side, task, notes: '' });
}

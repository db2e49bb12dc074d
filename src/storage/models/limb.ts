import type { StoredModel, Subject, Visit } from '../records';

type Origin = NonNullable<StoredModel['importedFrom']>;

export function isOfSubject({ subjectCode, sameSubject }: Origin, { code }: Subject): boolean {
  return !!sameSubject || subjectCode.toLowerCase() === code.toLowerCase();
}

export function isOfOtherLimb(origin: Origin | undefined, visit: Visit, subject: Subject): boolean {
  return !!origin && (origin.side !== visit.side || !isOfSubject(origin, subject));
}

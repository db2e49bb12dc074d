export { expectAccessible } from './accessible';
export { expect, test } from './offline';
export { addSubject, addSubjectAndVisit, startVisit } from './subjects';

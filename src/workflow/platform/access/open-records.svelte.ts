/** The records that the page on show is about. The router keeps this up to date. */
export const openRecords = $state<{ visitId?: string; subjectId?: string }>({});

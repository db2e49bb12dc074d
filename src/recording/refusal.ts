/** Input that Sinew will not work with. The message is one sentence for the user: cause, then remedy. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** Goes by name, because an error loses its class on the way out of a worker. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Error && error.name === 'Refusal';
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export type ReasonValues = Record<string, string | number>;

/** Why something cannot be done or trusted. Logic, tests and translations go by the code, which never changes. */
export interface Reason {
  code: string;
  /** What the sentence names, such as a channel or a limit. */
  values?: ReasonValues;
  /** One English sentence: cause, then remedy. */
  message: string;
}

/** Input that Sinew will not work with. */
export class Refusal extends Error implements Reason {
  override name = 'Refusal';

  constructor(
    message: string,
    readonly code = 'refused',
    readonly values?: ReasonValues,
  ) {
    super(message);
  }
}

/** Goes by name, because an error loses its class on the way out of a worker. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === 'Refusal';
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As plain data. Anything but a refusal is a fault that nobody foresaw. */
export function reasonOf(error: unknown): Reason {
  const { code, values } = isRefusal(error) ? error : { code: 'unexpected', values: undefined };
  return { code, message: messageOf(error), ...(values && { values }) };
}

/** Days are the computer's local ones. */
export const sameDay = (a: number, b: number): boolean => endOfDay(a) === endOfDay(b);

export const endOfDay = (at: number): number => new Date(at).setHours(24, 0, 0, 0);

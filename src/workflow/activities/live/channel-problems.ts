import type { ChannelProblem } from '../../../signal/quality/monitor';

/** The signal check's findings that the estimate's own cause has not already given. */
export function problemsBeyond(cause: string | undefined, problems: ChannelProblem[]): ChannelProblem[] {
  return problems.filter(({ fault, message }) => !cause?.includes(fault === 'hum' ? 'mains hum' : message));
}

/** What stands in for a lost channel is not that muscle, so it has no influence to show. */
export function influenceOfSound(
  influenceN: number[] = [],
  problems: ChannelProblem[],
): (number | undefined)[] {
  const isLost = (at: number): boolean =>
    problems.some(({ channel, severity }) => channel === at && severity === 'unusable');
  return influenceN.map((valueN, channel) => (isLost(channel) ? undefined : valueN));
}

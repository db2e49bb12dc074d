import type { Reason } from '../../../recording/refusal';
import type { EmgLayout } from '../../../recording/types';
import type { ChannelProblem } from '../../../signal/quality/monitor';

/** The signal check's findings that the estimate's own reasons have not already given. */
export function problemsBeyond(
  reasons: Reason[],
  problems: ChannelProblem[],
  { channels }: EmgLayout,
): ChannelProblem[] {
  const isTold = ({ fault, channel }: ChannelProblem): boolean =>
    reasons.some(({ code, values }) =>
      fault === 'hum'
        ? code === 'hum'
        : code === `electrode-${fault}` && values?.channel === channels[channel]?.name,
    );
  return problems.filter((problem) => !isTold(problem));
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

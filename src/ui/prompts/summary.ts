import { isMaximal, type Protocol } from '../../workflow/calibration/protocol';
import { stepsOf } from '../../workflow/calibration/protocol-steps';
import { totalS } from '../../workflow/prompts/step';
import { counted } from '../components/format';

export function roughly(seconds: number): string {
  if (seconds >= 5400) return `about ${counted(Math.round(seconds / 3600), 'hour')}`;
  if (seconds >= 55) return `about ${counted(Math.round(seconds / 60), 'minute')}`;
  return `about ${counted(seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5), 'second')}`;
}

export function protocolSummary(protocol: Protocol): string {
  const { ceilingN, anglesDeg } = protocol;
  const steps = stepsOf(protocol, { kind: 'custom' });
  return [
    `${counted(steps.length, 'step')} in ${roughly(totalS(steps))}`,
    isMaximal(protocol) ? 'with maximal efforts' : 'no maximal effort',
    ...(ceilingN ? [`never above ${ceilingN} N`] : []),
    ...(anglesDeg.length > 0 ? [`at ${anglesDeg.map((angle) => `${angle}°`).join(', ')}`] : []),
  ].join(' · ');
}

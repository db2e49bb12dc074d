import { isMaximal, type Protocol } from '../../workflow/visit/protocols/protocol';
import { stepsOf } from '../../workflow/visit/protocols/protocol-steps';
import { totalS } from '../../workflow/visit/protocols/step';
import { force } from '../format/force';
import { counted, roughly } from '../format/format';

export function protocolSummary(protocol: Protocol): string {
  const { ceilingN, anglesDeg } = protocol;
  const steps = stepsOf(protocol, { kind: 'custom' });
  return [
    `${counted(steps.length, 'step')} in ${roughly(totalS(steps))}`,
    isMaximal(protocol) ? 'with maximal efforts' : 'no maximal effort',
    ...(ceilingN ? [`never above ${force(ceilingN)}`] : []),
    ...(anglesDeg.length > 0 ? [`at ${anglesDeg.map((angle) => `${angle}°`).join(', ')}`] : []),
  ].join(' · ');
}

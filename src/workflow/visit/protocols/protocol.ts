import * as v from 'valibot';
import { between, parseOrRefuse, repeatsSchema } from '../../platform/forms';

const EFFORT_KINDS = ['rest', 'reference', 'ramp', 'hold', 'free'] as const;

const effortSchema = v.object({
  kind: v.picklist(EFFORT_KINDS),
  /** Of the reference. Only ramps and holds have a target. */
  percent: between('A target', 5, 100, '%'),
  /** For a ramp, the time to reach its top. */
  seconds: between('A step’s length', 1, 120, ' s'),
  repeats: repeatsSchema,
  restS: between('A rest', 0, 300, ' s'),
});
export type Effort = v.InferOutput<typeof effortSchema>;

export const hasTarget = ({ kind }: Pick<Effort, 'kind'>): boolean => kind === 'ramp' || kind === 'hold';

function setsReferenceFirst(efforts: Effort[]): boolean {
  const first = efforts.find(({ kind }) => kind !== 'rest');
  return first !== undefined && !hasTarget(first);
}

const protocolSchema = v.object({
  format: v.literal(1, 'This protocol comes from a newer Sinew; update the app to use it.'),
  id: v.string(),
  name: v.pipe(v.string(), v.trim(), v.nonEmpty('Give the protocol a name.')),
  reference: v.picklist(['maximal', 'submaximal']),
  /** No prompt asks for more. */
  ceilingN: v.optional(between('The force ceiling', 1, 5000, ' N')),
  /** The efforts are repeated at each. With none, they are made once, at the visit's own angle. */
  anglesDeg: v.pipe(
    v.array(between('A joint angle', -180, 180, '°')),
    v.check((angles) => new Set(angles).size === angles.length, 'List each joint angle once.'),
  ),
  efforts: v.pipe(
    v.array(effortSchema),
    v.check(
      setsReferenceFirst,
      'Targets are shares of a reference, so begin with a reference or free effort.',
    ),
  ),
});
export type Protocol = v.InferOutput<typeof protocolSchema>;

export const parseProtocol = (input: unknown): Protocol => parseOrRefuse(protocolSchema, input);

/** An effort held under a ceiling is not known to be the subject's maximum. */
export function isMaximal({ reference, ceilingN }: Protocol): boolean {
  return reference === 'maximal' && ceilingN === undefined;
}

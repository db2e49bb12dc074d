import * as v from 'valibot';
import { inChunks } from '../src/analysis/replay';
import type { Estimate } from '../src/models/estimate';
import { Predictor as AppPredictor } from '../src/models/inference/predictor';
import { Refusal } from '../src/recording/refusal';
import { finite, layoutOf, parsed, signalsOf } from './input';
import { fileOf } from './model';
import type * as Public from './sinew';

const optionsSchema = v.strictObject({
  level: v.optional(v.pipe(finite, v.gtValue(0), v.ltValue(1))),
  jointAngleDeg: v.optional(finite),
});

const published = ({
  timeS,
  forceN,
  lowerN,
  upperN,
  status,
  reasons = [],
  intent,
}: Estimate): Public.Estimate => ({
  timeS,
  forceN,
  lowerN,
  upperN,
  status,
  reasons: reasons.map(({ code, message }) => ({ code, message })),
  intent,
});

export class Predictor implements Public.Predictor {
  #inner: AppPredictor | undefined;
  readonly #layout: Public.Layout;
  #lastS: number | undefined;

  private constructor(inner: AppPredictor, layout: Public.Layout) {
    this.#inner = inner;
    this.#layout = layout;
  }

  static async open(model: Public.Model, givenLayout: Public.Layout, options = {}): Promise<Predictor> {
    const message = 'The options are level, between 0 and 1, and jointAngleDeg; give no others.';
    const { level = 0.95, jointAngleDeg } = parsed(optionsSchema, options, 'bad-option', message);
    const [file, layout] = [fileOf(model), layoutOf(givenLayout)];
    const { grade, advice } = file.report.verdict;
    const obstacle = grade === 'poor' ? { code: 'poor-model', message: advice } : undefined;
    const terms = { level, obstacle, jointAngleDeg: jointAngleDeg ?? file.task.jointAngleDeg };
    return new Predictor(await AppPredictor.open(file.model, layout, terms), layout);
  }

  async push(given: Public.Signals): Promise<{ estimates: Public.Estimate[] }> {
    const inner = this.#inner;
    if (!inner) throw new Refusal('This predictor has been closed; open another.', 'closed');
    const signals = signalsOf(given, this.#layout, this.#lastS);
    this.#lastS = signals.emg.timesS.at(-1) ?? this.#lastS;
    // All are queued before any is awaited, so that a second call cannot come between them.
    const predictions = await Promise.all(Array.from(inChunks(signals), (chunk) => inner.push(chunk)));
    return { estimates: predictions.flatMap(({ estimates }) => estimates.map(published)) };
  }

  async close(): Promise<{ estimates: Public.Estimate[] }> {
    const inner = this.#inner;
    this.#inner = undefined;
    const channels = this.#layout.channels.map(() => new Float32Array());
    const [last] = await Promise.all([
      inner?.push({ emg: { timesS: new Float64Array(), channels } }, true),
      inner?.dispose(),
    ]);
    return { estimates: last?.estimates.map(published) ?? [] };
  }
}

import type { Section } from './filter-design';

/**
 * One channel through a cascade of sections, for traces, checks and exports that should not load
 * TensorFlow.js. It measures from the first sample, so an offset causes no swing at the start.
 */
export class CausalFilter {
  private readonly state: Float64Array;
  private offset: number | undefined;

  constructor(private readonly sections: Section[]) {
    this.state = new Float64Array(2 * sections.length);
  }

  push(samples: ArrayLike<number>): Float32Array {
    const { sections, state } = this;
    const filtered = new Float32Array(samples.length);
    for (let i = 0; i < samples.length; i++) {
      let value = samples[i] - (this.offset ??= samples[i]);
      for (let s = 0; s < sections.length; s++) {
        const section = sections[s];
        const output = section[0] * value + state[2 * s];
        state[2 * s] = section[1] * value - section[3] * output + state[2 * s + 1];
        state[2 * s + 1] = section[2] * value - section[4] * output;
        value = output;
      }
      filtered[i] = value;
    }
    return filtered;
  }

  reset(): void {
    this.state.fill(0);
    this.offset = undefined;
  }
}

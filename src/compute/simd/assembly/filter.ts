import { at, get, get4, set, set4 } from './vector';

/** See ../../ops/filter-bank.ts for the layout. Four lanes run at once, and `state` is updated in place. */
// prettier-ignore
export function filterBank(
  x: usize, sources: usize, coefficients: usize, state: usize, now: usize, y: usize,
  samples: i32, channels: i32, lanes: i32, sections: i32,
): void {
  for (let i = 0; i < samples; i++, x = at(x, channels)) {
    for (let lane = 0; lane < lanes; lane++) set(now, lane, get(x, load<i32>(at(sources, lane))));
    for (let s = 0; s < sections; s++) {
      const c = at(coefficients, 5 * s * lanes), z = at(state, 2 * s * lanes);
      for (let lane = 0; lane < lanes; lane += 4) {
        const input = get4(now, lane);
        const output = f32x4.add(f32x4.mul(get4(c, lane), input), get4(z, lane));
        const first = f32x4.sub(f32x4.mul(get4(c, lanes + lane), input), f32x4.mul(get4(c, 3 * lanes + lane), output));
        const second = f32x4.sub(f32x4.mul(get4(c, 2 * lanes + lane), input), f32x4.mul(get4(c, 4 * lanes + lane), output));
        set4(z, lane, f32x4.add(first, get4(z, lanes + lane)));
        set4(z, lanes + lane, second);
        set4(now, lane, output);
      }
    }
    for (let lane = 0; lane < lanes; lane++) set(y, lane * samples + i, get(now, lane));
  }
}

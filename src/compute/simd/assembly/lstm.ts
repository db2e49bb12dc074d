import { multiplyAdd, transpose } from './matrix';
import { at, clear, copy, get4, set4, sigmoid4, sigmoidSlope4, tanh4, tanhSlope4 } from './vector';

// Gates lie side by side as input, forget, candidate, output. Widths are multiples of four.

// prettier-ignore
export function lstm(
  drive: usize, recurrent: usize, gates: usize, cells: usize, y: usize,
  batch: i32, steps: i32, width: i32, reversed: bool,
): void {
  const wide = 4 * width, back = reversed ? 1 : -1;
  copy(gates, drive, batch * steps * wide);
  for (let n = 0; n < steps; n++) {
    const t = reversed ? steps - 1 - n : n;
    if (n > 0) {
      multiplyAdd(at(y, (t + back) * width), steps * width, 1, recurrent, wide, at(gates, t * wide), steps * wide, batch, wide, width);
    }
    for (let b = 0; b < batch; b++) {
      const row = b * steps + t, gate = at(gates, row * wide);
      for (let c = 0; c < width; c += 4) {
        const input = inline.always(sigmoid4(get4(gate, c)));
        const forget = inline.always(sigmoid4(get4(gate, width + c)));
        const candidate = inline.always(tanh4(get4(gate, 2 * width + c)));
        const output = inline.always(sigmoid4(get4(gate, 3 * width + c)));
        const before = n > 0 ? get4(cells, (row + back) * width + c) : f32x4.splat(0);
        const cell = f32x4.add(f32x4.mul(forget, before), f32x4.mul(input, candidate));
        set4(gate, c, input);
        set4(gate, width + c, forget);
        set4(gate, 2 * width + c, candidate);
        set4(gate, 3 * width + c, output);
        set4(cells, row * width + c, cell);
        set4(y, row * width + c, f32x4.mul(output, inline.always(tanh4(cell))));
      }
    }
  }
}

/** `scratch` holds the transposed weights, then the hidden gradient, then one step's cell gradient. */
// prettier-ignore
export function lstmGradient(
  recurrent: usize, gates: usize, cells: usize, y: usize, dy: usize, scratch: usize, dDrive: usize, dRecurrent: usize,
  batch: i32, steps: i32, width: i32, reversed: bool,
): void {
  const wide = 4 * width, back = reversed ? 1 : -1;
  const dHidden = at(scratch, width * wide), dCells = at(dHidden, batch * steps * width);
  transpose(scratch, recurrent, wide, width, wide);
  copy(dHidden, dy, batch * steps * width);
  clear(dCells, batch * width);
  clear(dRecurrent, width * wide);
  for (let n = steps - 1; n >= 0; n--) {
    const t = reversed ? steps - 1 - n : n;
    for (let b = 0; b < batch; b++) {
      const row = b * steps + t, gate = at(gates, row * wide), dGate = at(dDrive, row * wide);
      for (let c = 0; c < width; c += 4) {
        const input = get4(gate, c), forget = get4(gate, width + c);
        const candidate = get4(gate, 2 * width + c), output = get4(gate, 3 * width + c);
        const before = n > 0 ? get4(cells, (row + back) * width + c) : f32x4.splat(0);
        const squashed = inline.always(tanh4(get4(cells, row * width + c)));
        const dh = get4(dHidden, row * width + c);
        const dCell = f32x4.add(get4(dCells, b * width + c), f32x4.mul(f32x4.mul(dh, output), tanhSlope4(squashed)));
        set4(dGate, c, f32x4.mul(f32x4.mul(dCell, candidate), sigmoidSlope4(input)));
        set4(dGate, width + c, f32x4.mul(f32x4.mul(dCell, before), sigmoidSlope4(forget)));
        set4(dGate, 2 * width + c, f32x4.mul(f32x4.mul(dCell, input), tanhSlope4(candidate)));
        set4(dGate, 3 * width + c, f32x4.mul(f32x4.mul(dh, squashed), sigmoidSlope4(output)));
        set4(dCells, b * width + c, f32x4.mul(dCell, forget));
      }
    }
    if (n == 0) break;
    const dGates = at(dDrive, t * wide), earlier = (t + back) * width;
    multiplyAdd(dGates, steps * wide, 1, scratch, width, at(dHidden, earlier), steps * width, batch, width, wide);
    multiplyAdd(at(y, earlier), 1, steps * width, dGates, steps * wide, dRecurrent, wide, width, wide, batch);
  }
}

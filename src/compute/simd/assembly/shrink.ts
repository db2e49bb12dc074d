import { get4, set4, sigmoid4, sigmoidSlope4, signed4 } from './vector';

// Widths are multiples of four.

export function meanAbsolute(x: usize, y: usize, batch: i32, steps: i32, width: i32): void {
  for (let b = 0; b < batch; b++) {
    for (let c = 0; c < width; c += 4) {
      let sum = f32x4.splat(0);
      for (let t = 0; t < steps; t++) sum = f32x4.add(sum, f32x4.abs(get4(x, (b * steps + t) * width + c)));
      set4(y, b * width + c, f32x4.div(sum, f32x4.splat(<f32>steps)));
    }
  }
}

export function meanAbsoluteGradient(
  x: usize,
  dy: usize,
  dx: usize,
  batch: i32,
  steps: i32,
  width: i32,
): void {
  for (let b = 0; b < batch; b++) {
    for (let c = 0; c < width; c += 4) {
      const share = f32x4.div(get4(dy, b * width + c), f32x4.splat(<f32>steps));
      for (let t = 0; t < steps; t++) {
        const i = (b * steps + t) * width + c;
        set4(dx, i, signed4(share, get4(x, i)));
      }
    }
  }
}

// prettier-ignore
export function shrink(x: usize, level: usize, logit: usize, y: usize, batch: i32, steps: i32, width: i32): void {
  for (let b = 0; b < batch; b++) {
    for (let c = 0; c < width; c += 4) {
      const threshold = f32x4.mul(get4(level, b * width + c), sigmoid4(get4(logit, b * width + c)));
      for (let t = 0; t < steps; t++) {
        const i = (b * steps + t) * width + c;
        const excess = f32x4.pmax(f32x4.sub(f32x4.abs(get4(x, i)), threshold), f32x4.splat(0));
        set4(y, i, signed4(excess, get4(x, i)));
      }
    }
  }
}

// prettier-ignore
export function shrinkGradient(
  level: usize, logit: usize, y: usize, dy: usize, dx: usize, dLevel: usize, dLogit: usize,
  batch: i32, steps: i32, width: i32,
): void {
  for (let b = 0; b < batch; b++) {
    for (let c = 0; c < width; c += 4) {
      let dThreshold = f32x4.splat(0);
      for (let t = 0; t < steps; t++) {
        const i = (b * steps + t) * width + c;
        const passed = v128.and(get4(dy, i), f32x4.ne(get4(y, i), f32x4.splat(0)));
        set4(dx, i, passed);
        dThreshold = f32x4.sub(dThreshold, signed4(passed, get4(y, i)));
      }
      const j = b * width + c;
      const share = sigmoid4(get4(logit, j));
      set4(dLevel, j, f32x4.mul(dThreshold, share));
      set4(dLogit, j, f32x4.mul(f32x4.mul(dThreshold, get4(level, j)), sigmoidSlope4(share)));
    }
  }
}

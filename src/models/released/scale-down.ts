/**
 * With one muscle, a strong effort looks like a moderate one, magnified. So a strong window is scaled down to where
 * the calibration has many examples, and the estimate is scaled up again by a power law.
 */
export interface ScaleDown {
  /** The mean amplitude that no window is left above. */
  amplitude: number;
  /** Force grows as this power of the amplitude. */
  exponent: number;
}

/** Features are square roots of amplitudes. */
function windowAmplitudes(windows: Float32Array, count: number): Float32Array {
  const length = windows.length / count;
  return new Float32Array(count).map((_, row) => {
    let squares = 0;
    for (let i = row * length; i < (row + 1) * length; i++) squares += windows[i] ** 2;
    return squares / length;
  });
}

/** The windows as the estimator should see them, and what each one's force must then be multiplied by. */
export function scaledDown(
  windows: Float32Array,
  count: number,
  { amplitude, exponent }: ScaleDown,
): { windows: Float32Array; gains: Float32Array } {
  const excess = windowAmplitudes(windows, count).map((own) => Math.max(1, own / amplitude || 1));
  const length = windows.length / count;
  return {
    windows: windows.map((value, i) => value / Math.sqrt(excess[Math.floor(i / length)])),
    gains: excess.map((times) => times ** exponent),
  };
}

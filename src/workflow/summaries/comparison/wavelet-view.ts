import { WAVELET_LEVELS } from '../../../models/features/short-window';
import type { Recording } from '../../../recording/types';
import { CausalFilter } from '../../../signal/causal-filter';
import { emgFilter } from '../../../signal/filter-design';
import { detectMains } from '../../../signal/mains';
import { rms } from '../../../signal/statistics';
import { decompose, denoise } from '../../../signal/wavelet';

export interface WaveletComponent {
  label: string;
  values: number[];
}

const SHOWN_SAMPLES = 400;

/** The wavelet decomposition of one channel's most active stretch, and that stretch's length. */
export function waveletComponents(
  { layout, emg }: Recording,
  channel: number,
): { components: WaveletComponent[]; durationMs: number } {
  const samples = emg.channels[channel];
  const filtered = new CausalFilter(emgFilter(layout.rateHz, detectMains([samples], layout.rateHz))).push(
    samples,
  );
  let signal = filtered.subarray(0, SHOWN_SAMPLES);
  for (let to = 2 * SHOWN_SAMPLES; to <= filtered.length; to += SHOWN_SAMPLES) {
    const stretch = filtered.subarray(to - SHOWN_SAMPLES, to);
    if (rms(stretch) > rms(signal)) signal = stretch;
  }
  const { approximation, details } = decompose(signal, WAVELET_LEVELS);
  const smooth = denoise(signal, WAVELET_LEVELS);
  return {
    durationMs: (1000 * signal.length) / layout.rateHz,
    components: [
      { label: 'Filtered EMG', values: Array.from(signal) },
      { label: `Approximation, level ${WAVELET_LEVELS}`, values: approximation },
      { label: 'Non-linear part (the reconstruction)', values: smooth },
      { label: 'Detail, level 2', values: details[1] },
      { label: 'Non-stationary part (the remainder)', values: smooth.map((value, i) => signal[i] - value) },
      { label: 'Detail, level 1', values: details[0] },
    ],
  };
}

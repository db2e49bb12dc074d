export interface Palette {
  text: string;
  grid: string;
  estimate: string;
  measured: string;
  /** For muscles or models, in order. */
  series: string[];
}

const LIGHT: Palette = {
  text: '#51616b',
  grid: '#e1e7ea',
  estimate: '#0b6e7f',
  measured: '#26323a',
  series: ['#0b6e7f', '#c2571a', '#6b4fbb', '#3f7d20', '#b8336a', '#2563c9', '#8a6d00', '#5c6b73'],
};
const DARK: Palette = {
  text: '#a3b3bc',
  grid: '#2a373f',
  estimate: '#56c7d9',
  measured: '#e6edf0',
  series: ['#56c7d9', '#f5a066', '#b3a0f2', '#8fd06c', '#f28bb4', '#7fb0ff', '#e3c552', '#aab8c0'],
};

export function paletteFor(dark: boolean): Palette {
  return dark ? DARK : LIGHT;
}

/** A palette colour made see-through, for bands and fills. */
export function faded(colour: string, opacity: number): string {
  return `${colour}${Math.round(opacity * 255)
    .toString(16)
    .padStart(2, '0')}`;
}

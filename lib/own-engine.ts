import type { Plugin } from 'vite';

/** All copies of TensorFlow.js share one global engine, so a program's own could switch Sinew's back end under it. */
export const ownEngine: Plugin = {
  name: 'own-engine',
  renderChunk: (code) => code.replace(/\b_tf(engine|Globals)\b/g, '_sinew_$1'),
};

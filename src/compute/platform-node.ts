// Node cannot load the core's own list of gradients, but the layers bundle registers the same ones.
import '@tensorflow/tfjs-layers';
import '@tensorflow/tfjs-backend-wasm';

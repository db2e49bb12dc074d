import '#tf-platform';
import type { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu';
import * as tf from '@tensorflow/tfjs-core';
import { Refusal } from '../recording/refusal';
import { linkKernels } from './simd/kernels';

export type Backend = 'wasm' | 'webgpu';
export type GpuKind = 'hardware' | 'software' | 'none';

let gpuLost = false;

export async function gpuKind(): Promise<GpuKind> {
  const adapter = gpuLost ? undefined : await globalThis.navigator?.gpu?.requestAdapter();
  if (!adapter) return 'none';
  return adapter.info.isFallbackAdapter ? 'software' : 'hardware';
}

/** Tells one real GPU from another. Undefined for a software adapter, or none. */
export async function gpuName(): Promise<string | undefined> {
  const info = (await gpuKind()) === 'hardware' ? (await navigator.gpu.requestAdapter())?.info : undefined;
  return info && [info.vendor, info.architecture, info.device].join(' ');
}

async function startGpu(): Promise<boolean> {
  if ((await gpuKind()) === 'none') return false;
  await import('@tensorflow/tfjs-backend-webgpu');
  // Small tensors would otherwise be handed to the CPU, which reads them back in the middle of a loop.
  tf.env().set('WEBGPU_CPU_FORWARD', false);
  if (!(await tf.setBackend('webgpu'))) return false;
  void (tf.backend() as WebGPUBackend).device.lost.then(() => (gpuLost = true));
  return true;
}

let current: Backend | undefined;

/** Switches back end, to WASM where WebGPU is missing or was lost. Tensors do not survive a switch. */
export async function useBackend(wanted: Backend): Promise<Backend> {
  if (wanted === current && !gpuHasFailed()) return current;
  if (wanted === 'webgpu' && (await startGpu())) return (current = 'webgpu');
  // Threads need headers that a plain static host does not send; a second worker uses the other core.
  tf.env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
  if (!(await tf.setBackend('wasm'))) {
    throw new Refusal(
      'This browser could not start WebAssembly with SIMD; use a current Chrome or Edge.',
      'no-simd',
    );
  }
  linkKernels();
  return (current = 'wasm');
}

/** The GPU was lost while in use, so its results cannot be trusted. */
export function gpuHasFailed(): boolean {
  return current === 'webgpu' && gpuLost;
}

/** Whether an error or result came from a lost GPU. The loss is reported up to seconds after calls begin to fail. */
export async function blameGpu(): Promise<boolean> {
  for (let waits = 0; current === 'webgpu' && !gpuLost && waits < 40; waits++)
    await new Promise((resolve) => setTimeout(resolve, 50));
  return gpuHasFailed();
}

/** Runs a job on a back end, and again on WASM if the GPU is lost under it. */
export async function onBackend<T>(wanted: Backend, job: (used: Backend) => Promise<T>): Promise<T> {
  try {
    const result = await job(await useBackend(wanted));
    if (!gpuHasFailed()) return result;
  } catch (error) {
    if (!(await blameGpu())) throw error;
  }
  return job(await useBackend('wasm'));
}

/** Computes inside a tidy scope and reads the result back. */
export async function read(compute: () => tf.Tensor): Promise<Float32Array> {
  const result = tf.tidy(compute);
  try {
    return await result.data<'float32'>();
  } finally {
    result.dispose();
  }
}

/** Waits for queued GPU work without reading anything back, so that progress is true and the queue stays short. */
export async function awaitGpu(): Promise<void> {
  if (current !== 'webgpu') return;
  const backend = tf.backend() as WebGPUBackend;
  await backend.queue.onSubmittedWorkDone();
  if (gpuLost) throw new Error('The GPU was lost.');
}

export function currentBackend(): Backend {
  return current ?? 'wasm';
}

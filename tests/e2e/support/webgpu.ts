import type { Page } from '@playwright/test';
import { wholeBrowser } from './browser';

/** For `test.use`. The software adapter is right for checking results, and useless for timing. */
export const softwareGpu = wholeBrowser('--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader');

/** In every worker started from now on, the GPU device is destroyed after so many batches of commands. */
export function loseGpuAfter(page: Page, counts: { live: number; training: number }) {
  const losses: string[] = [];
  page.on('console', (message) => message.text() === 'GPU destroyed' && losses.push(message.text()));
  page.on('worker', (worker) =>
    worker
      .evaluate(
        (left) => {
          const { createCommandEncoder } = GPUDevice.prototype;
          GPUDevice.prototype.createCommandEncoder = function (...options) {
            if (--left === 0) console.log('GPU destroyed');
            if (left === 0) this.destroy();
            return createCommandEncoder.apply(this, options);
          };
        },
        worker.url().includes('training') ? counts.training : counts.live,
      )
      .catch(() => undefined),
  );
  return losses;
}

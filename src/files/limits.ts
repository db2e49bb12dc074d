import { Refusal } from '../recording/refusal';

export const MAX_FILE_BYTES = 1e9;

export function assertFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new Refusal(
      `The file has ${Math.ceil(bytes / 1e6)} MB and the limit is ${MAX_FILE_BYTES / 1e6} MB; export a shorter stretch or fewer channels.`,
    );
  }
}

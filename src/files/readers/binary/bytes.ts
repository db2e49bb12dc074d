export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A header field: UTF-8 if it is valid as that, and Latin-1 otherwise, without padding. */
export function textAt(bytes: Uint8Array, from: number, length: number): string {
  const field = bytes.subarray(from, from + length);
  const text = new TextDecoder().decode(field);
  const decoded = text.includes('\ufffd') ? new TextDecoder('latin1').decode(field) : text;
  return decoded.replaceAll('\0', ' ').trim();
}

export function startsWith(bytes: Uint8Array, signature: string, from = 0): boolean {
  return [...signature].every((character, index) => bytes[from + index] === character.charCodeAt(0));
}

export const int24At = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24)) >> 8;

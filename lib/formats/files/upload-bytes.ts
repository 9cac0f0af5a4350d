/** An upload in JSON is text as it is, or any file in base64. */
export function bytesOf(upload: string): Buffer {
  return Buffer.from(upload, /[^A-Za-z0-9+/=\s]/.test(upload) ? "utf8" : "base64");
}

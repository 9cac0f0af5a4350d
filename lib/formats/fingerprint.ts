import { hash } from "node:crypto";

export function sha256(bytes: Buffer): string {
  return hash("sha256", bytes);
}

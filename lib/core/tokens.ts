import { hash, randomBytes } from "node:crypto";

/** A bearer secret of 256 bits. */
export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

/** What the database keeps of a token. A token is random, so a fast unsalted hash is enough. */
export function hashToken(token: string): string {
  return hash("sha256", token, "base64url");
}

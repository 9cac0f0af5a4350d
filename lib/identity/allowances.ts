import { hash } from "node:crypto";
import type { Transaction } from "@/lib/core/database/database";

/** Uses up one of `most` turns for a purpose, and says whether there was one. Each turn comes back at its `expiresAt`. */
export async function takeTurn(
  tx: Transaction,
  purpose: string,
  most: number,
  expiresAt: Date,
): Promise<boolean> {
  for (let turn = 0; turn < most; turn++) {
    const nonce = hash("sha256", `${turn} ${purpose}`, "base64url");
    const taken = await tx.execute`
      INSERT INTO "SpentTicket" ("nonce", "expiresAt") VALUES (${nonce}, ${expiresAt}) ON CONFLICT DO NOTHING`;
    if (taken > 0) return true;
  }
  return false;
}

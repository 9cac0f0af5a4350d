import { createHmac } from "node:crypto";
import type { Context } from "@/lib/core/context";
import { newToken } from "@/lib/core/tokens";
import type { Passwords } from "./schema";

/** The passwords that were chosen, and the seed of all others, which are thus the same in every download. */
export interface Secrets extends Passwords {
  seed: string;
}

export function sealSecrets(ctx: Context, id: string, secrets: Partial<Secrets>): Uint8Array<ArrayBuffer> {
  return ctx.sealer.seal(`Bundle.sealedSecrets:${id}`, JSON.stringify({ seed: newToken(), ...secrets }));
}

export function openSecrets(
  ctx: Context,
  { id, sealedSecrets }: { id: string; sealedSecrets: Uint8Array },
): Secrets {
  return JSON.parse(ctx.sealer.open(`Bundle.sealedSecrets:${id}`, sealedSecrets).toString());
}

export function passwordFor({ seed }: Secrets, purpose: string): string {
  return createHmac("sha256", seed).update(purpose).digest("hex").slice(0, 32);
}

import type { Context } from "@/lib/core/context";
import { recordGrantor } from "@/lib/identity";
import { mayReadKeys } from "@/lib/pki/keystores";

/** What a workflow, job resource or job file needs to run on a host with deployed keys. */
export interface TrustMark {
  /** Whoever saved it could export keys then. */
  trusted: boolean;
  /** Who that was. They are asked again whenever it is used. */
  grantor: string | null;
}

export function markBy(ctx: Context): TrustMark {
  return { trusted: mayReadKeys(ctx), grantor: recordGrantor(ctx) };
}

/** Whether the trust mark stays as it is if the caller saves the same content again. */
export function wouldKeepMark(ctx: Context, { trusted, grantor }: TrustMark): boolean {
  return !mayReadKeys(ctx) || (trusted && grantor === recordGrantor(ctx));
}

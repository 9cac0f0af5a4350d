import { after, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { unlessDamaged } from "@/lib/pki/faults";
import { namesIssuer, readOcspRequest } from "@/lib/pki/ocsp/request";
import { writeOcspRefusal, writeOcspResponse } from "@/lib/pki/ocsp/response";
import { chainOf, openAuthority, requireAuthority } from "../authorities/load-authority";
import { findRecord, statusIn } from "./status";

/** How long a client may go on believing an answer. */
const ANSWER_LIFETIME = 10 * MINUTE;

export interface OcspReply {
  der: Buffer;
  /** A refusal has none. */
  period?: { thisUpdate: Date; nextUpdate: Date };
}

/** Each answer is read from the records and signed when it is asked for. */
export async function answerOcsp(ctx: Context, name: string, bytes: Buffer): Promise<OcspReply> {
  const row = await requireAuthority(ctx.db.read, name);
  const request = unlessDamaged(() => readOcspRequest(bytes));
  if (!request) return { der: writeOcspRefusal("malformedRequest") };
  const [certificate] = chainOf(row);
  // RFC 5019 §2.2.3
  if (!certificate || !row.sealedKey || !request.ids.every((id) => namesIssuer(id, certificate)))
    return { der: writeOcspRefusal("unauthorized") };

  const answers = await Promise.all(
    request.ids.map(async (id) => ({
      id,
      status: statusIn(
        id.serial === null ? undefined : await findRecord(ctx.db.read, row.keySha256, id.serial),
      ),
    })),
  );
  const now = ctx.clock.now();
  const period = { thisUpdate: now, nextUpdate: after(now, ANSWER_LIFETIME) };
  return {
    der: writeOcspResponse({ answers, nonce: request.nonce, ...period }, openAuthority(ctx, row)),
    period,
  };
}

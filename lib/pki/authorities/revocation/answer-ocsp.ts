import { LRUCache } from "lru-cache";
import { after, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { perPortal } from "@/lib/core/per-portal";
import { unlessDamaged } from "@/lib/formats/faults";
import { namesIssuer, type OcspRequest, readOcspRequest } from "@/lib/formats/ocsp/request";
import { type OcspAnswers, writeOcspRefusal, writeOcspResponse } from "@/lib/formats/ocsp/response";
import { type Authority, chainOf, openAuthority, requireAuthority } from "../load-authority";
import { type RevocationRecord, statusIn } from "./status";

/** How long a client may go on believing an answer. */
const ANSWER_LIFETIME = 10 * MINUTE;

export interface OcspReply {
  der: Buffer;
  /** A refusal has none. */
  period?: { thisUpdate: Date; nextUpdate: Date };
}

const REUSED_FOR = MINUTE;
/** RFC 5019 §5 */
const USUAL_REQUEST_BYTES = 255;

const recentlySigned = perPortal(
  () => new LRUCache<string, Required<OcspReply> & { said: string }>({ max: 2000 }),
);

/** Spares most requests a query. `answersFrom` notices when a row is out of date. */
const lastSeen = perPortal(() => new LRUCache<string, Authority>({ max: 256 }));

/**
 * `undefined` if the authority has changed since `row` was read, cannot sign, or is not the one that the request names.
 */
async function answersFrom(
  { db }: Context,
  row: Authority,
  { ids }: OcspRequest,
): Promise<OcspAnswers["answers"] | undefined> {
  const [certificate] = chainOf(row);
  if (!certificate || !row.sealedKey || !ids.every((id) => namesIssuer(id, certificate))) return undefined;
  const answers: OcspAnswers["answers"] = [];
  for (const id of ids) {
    const [record] = await db.read.query<RevocationRecord>`
      SELECT i."sha256", i."revokedAt", i."reason"
      FROM "Authority" a LEFT JOIN "IssuedCertificate" i ON i."authorityId" = a."id" AND i."serial" = ${id.serial ?? ""}
      WHERE a."id" = ${row.id} AND a."sha256" = ${row.sha256} AND a."sealedKey" IS NOT NULL`;
    if (!record) return undefined;
    answers.push({ id, status: statusIn(record) });
  }
  return answers;
}

/** Each answer is read from the records. Without a nonce, one that says the same as a recent one is not signed again. */
export async function answerOcsp(ctx: Context, name: string, bytes: Buffer): Promise<OcspReply> {
  const request = unlessDamaged(() => readOcspRequest(bytes));
  if (!request) return { der: writeOcspRefusal("malformedRequest") };
  let row = lastSeen(ctx).get(name);
  let answers = row && (await answersFrom(ctx, row, request));
  if (!row || !answers) {
    row = await requireAuthority(ctx.db.read, name);
    lastSeen(ctx).set(name, row);
    answers = await answersFrom(ctx, row, request);
  }
  // RFC 5019 §2.2.3
  if (!answers) return { der: writeOcspRefusal("unauthorized") };

  const now = ctx.clock.now();
  const key = request.nonce ? undefined : `${row.sha256} ${bytes.toString("latin1")}`;
  const said = key && JSON.stringify(answers.map(({ status }) => status));
  const recent = key && recentlySigned(ctx).get(key);
  if (recent && recent.said === said && now < after(recent.period.thisUpdate, REUSED_FOR)) return recent;

  const period = { thisUpdate: now, nextUpdate: after(now, ANSWER_LIFETIME) };
  const der = await writeOcspResponse({ answers, nonce: request.nonce, ...period }, openAuthority(ctx, row));
  if (key && said && bytes.length <= USUAL_REQUEST_BYTES) recentlySigned(ctx).set(key, { der, period, said });
  return { der, period };
}

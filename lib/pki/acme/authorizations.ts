import { hash } from "node:crypto";
import { z } from "zod";
import type { Prisma } from "@/lib/core/database/database";
import { requireAccount, type SignedRequest } from "./authenticate";
import type { Acme, AcmeReply } from "./directory";
import { parseAs } from "./jws";
import { AcmeProblem, missing } from "./problem";
import { checkDns, checkHttp } from "./validate";

// RFC 8555 §7.5

type Authorization = Prisma.AcmeAuthorizationGetPayload<{ include: { order: true } }>;

async function requireAuthorization(request: SignedRequest, id: string): Promise<Authorization> {
  const { db, clock } = request.ctx;
  const where = { id, order: { accountId: requireAccount(request).id } };
  const found = await db.read.acmeAuthorization.findFirst({ where, include: { order: true } });
  if (!found) throw missing("authorization");
  return found.order.expiresAt <= clock.now() ? { ...found, status: "expired" } : found;
}

const hostOf = ({ name }: Authorization): string => name.replace(/^\*\./, "");

function challengesOf({ root, settings }: Acme, authorization: Authorization): { type: string }[] {
  const { id, name, token, challenge, decidedAt, problem } = authorization;
  const offered = settings.challenges.filter((type) => type === "dns-01" || !name.startsWith("*."));
  return (challenge ? [challenge] : offered).map((type) => ({
    type,
    url: `${root}/challenge/${id}/${type}`,
    token,
    status: challenge ? (problem ? "invalid" : "valid") : "pending",
    validated: problem ? undefined : decidedAt?.toISOString(),
    error: problem ? JSON.parse(problem) : undefined,
  }));
}

export async function readAuthorization(request: SignedRequest, id: string): Promise<AcmeReply> {
  await requireAuthorization(request, id);
  if (request.payload !== undefined) {
    const data = parseAs(z.object({ status: z.literal("deactivated") }), request.payload);
    const where = { id, status: { in: ["pending", "valid"] } };
    await request.ctx.db.write((tx) => tx.acmeAuthorization.updateMany({ where, data }));
  }
  const authorization = await requireAuthorization(request, id);
  const body = {
    identifier: { type: "dns", value: hostOf(authorization) },
    status: authorization.status,
    expires: authorization.order.expiresAt.toISOString(),
    challenges: challengesOf(request, authorization),
    wildcard: authorization.name.startsWith("*.") || undefined,
  };
  return { body };
}

async function decide(
  { ctx, key }: SignedRequest,
  authorization: Authorization,
  challenge: string,
): Promise<void> {
  const [host, { id, token }] = [hostOf(authorization), authorization];
  const proof = `${token}.${key.thumbprint}`;
  const check =
    challenge === "http-01"
      ? checkHttp(ctx.config, host, token, proof)
      : checkDns(ctx.config, host, hash("sha256", proof, "base64url"));
  const problem = await check.then(
    () => null,
    (error) => (error instanceof AcmeProblem ? JSON.stringify(error) : Promise.reject(error)),
  );
  const data = { status: problem ? "invalid" : "valid", challenge, problem, decidedAt: ctx.clock.now() };
  await ctx.db.write((tx) => tx.acmeAuthorization.updateMany({ where: { id, status: "pending" }, data }));
}

/** The check runs within the request, so no crash can leave a challenge half done. */
export async function answerChallenge(request: SignedRequest, id: string, type: string): Promise<AcmeReply> {
  const find = (authorization: Authorization): object => {
    const challenge = challengesOf(request, authorization).find((each) => each.type === type);
    if (!challenge) throw missing("challenge");
    return challenge;
  };
  const authorization = await requireAuthorization(request, id);
  find(authorization);
  if (request.payload !== undefined && authorization.status === "pending")
    await decide(request, authorization, type);
  return { up: `${request.root}/authorization/${id}`, body: find(await requireAuthorization(request, id)) };
}

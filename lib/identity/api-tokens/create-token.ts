import { after, DAY } from "@/lib/core/clock";
import { type Context, requireSession } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { holds } from "@/lib/core/permissions/permission-set";
import { searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import { wouldPass } from "../login/policy";
import { recordGrantor } from "../privileges/grantor";
import { loadServices } from "../services/find-services";
import { toApiToken } from "./find-tokens";
import type { IssuedApiToken, NewApiToken } from "./schema";

const MAX_TOKENS_PER_ACCOUNT = 100;

/** Lets secret scanners know a token when they see one. */
const PREFIX = "keystead_";

export function createApiToken(ctx: Context, { name, days, ...input }: NewApiToken): Promise<IssuedApiToken> {
  const { id: sessionId, accountId, account } = requireSession(ctx);
  const scopes = [...new Set(input.scopes)];
  const lacked = scopes.find((scope) => !holds(ctx.actor.rules, scope));
  if (lacked)
    throw fieldError("scopes", `You lack ${lacked}, so your token cannot have it.`, "not_grantable");

  return ctx.db.write(async (tx) => {
    if ((await tx.apiToken.count({ where: { accountId } })) >= MAX_TOKENS_PER_ACCOUNT) {
      const message = `An account can have ${MAX_TOKENS_PER_ACCOUNT} API tokens. Revoke one first.`;
      throw new KeysteadError("in_use", message);
    }
    const steps = await tx.membership.findMany({ where: { steps: { some: { sessionId } } } });
    if (
      !wouldPass(
        await loadServices(tx),
        steps.map((step) => step.serviceId),
      )
    ) {
      const message = "Signing in takes more steps now than when you did. Sign in again.";
      throw new KeysteadError("fresh_sign_in_required", message);
    }
    const token = PREFIX + newToken();
    const createdAt = ctx.clock.now();
    const row = await tx.apiToken.create({
      data: {
        id: newId(),
        tokenHash: hashToken(token),
        accountId,
        name,
        scopes: JSON.stringify(scopes),
        loginRules: recordGrantor(ctx),
        membershipIds: JSON.stringify(steps.map((step) => step.id)),
        createdAt,
        expiresAt: after(createdAt, days * DAY),
        search: searchText(name, account, ...scopes),
      },
    });
    await emit(tx, ctx, "api-token.created", account, { name, scopes, days });
    return { ...toApiToken(ctx, row, account), token };
  });
}

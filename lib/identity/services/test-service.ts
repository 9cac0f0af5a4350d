import type { Context } from "@/lib/core/context";
import { fieldError, messageOf } from "@/lib/core/errors";
import { emit } from "../events";
import { methodOf } from "../methods/methods-by-type";
import { draftOfTrial } from "./draft-of-trial";
import type { ServiceTest, ServiceTestResult } from "./schema";
import { requireMayChange, requireRolesBehind } from "./service-guards";

/** Talks to the directory or provider. It takes no person's password, so it cannot serve to guess one. */
export async function testService(ctx: Context, test: ServiceTest): Promise<ServiceTestResult> {
  const draft = await draftOfTrial(ctx, test);
  const { server } = methodOf(draft.fields);
  if (!server) throw fieldError("service", "This service has no server to test.");
  await ctx.db.write(async (tx) => {
    // Even with nothing changed, a test reads the directory with the stored password.
    await requireRolesBehind(tx, ctx, draft.id, [draft.before ?? draft.fields], "Testing this service");
    await requireMayChange(tx, ctx, draft);

    await emit(tx, ctx, "service.tested", draft.fields.name, {
      server: server.address(draft.fields),
      changed: draft.changed,
      account: test.account,
    });
  });
  const findings: string[] = [];
  try {
    await server.test(ctx, draft, test.account ?? "", findings);
    return { ok: true, findings, problem: null };
  } catch (error) {
    return { ok: false, findings, problem: messageOf(error) };
  }
}

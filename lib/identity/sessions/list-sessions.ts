import type { Context } from "@/lib/core/context";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { nameKey } from "@/lib/core/text";
import { sessionCutOffs } from "./authenticate";
import type { Session, SessionQuery } from "./schema";

/** The live ones, newest first. Words are looked for in the account's name and address. */
export async function listSessions(ctx: Context, query: SessionQuery): Promise<Page<Session>> {
  const { signedInAt, lastSeenAt } = sessionCutOffs(await readSettings(ctx.db.read), ctx.clock.now());
  const rows = await ctx.db.read.session.findMany({
    where: {
      id: { lt: query.cursor || undefined },
      account: { nameKey: query.account && nameKey(query.account), AND: matchingWords(query.q) },
      signedInAt: { gt: signedInAt },
      lastSeenAt: { gt: lastSeenAt },
    },
    include: {
      account: { select: { name: true } },
      steps: {
        select: { membership: { select: { service: { select: { name: true } } } } },
        orderBy: [{ givesRoles: "desc" }, { membership: { service: { ordering: "asc" } } }],
      },
    },
    orderBy: { id: "desc" },
    take: query.limit + 1,
  });
  return toPage(
    rows,
    query,
    (row) => row.id,
    (row) => ({
      id: row.id,
      account: row.account.name,
      current: row.id === ctx.actor.session?.id,
      services: row.steps.map((step) => step.membership.service.name),
      signedInAt: row.signedInAt.toISOString(),
      lastSeenAt: row.lastSeenAt.toISOString(),
      address: row.address,
      userAgent: row.userAgent,
    }),
  );
}

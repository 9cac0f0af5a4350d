// Everyone's sessions and logins, for administrators. Signing in is in login.ts.
import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema } from "@/lib/core/text";
import {
  blockName,
  countLoginsByDay,
  endAllSessions,
  endSession,
  endSessionsOfAccount,
  listBlocks,
  listLogins,
  listSessions,
  unblockName,
} from "@/lib/identity";
import { blockSchema, newBlockSchema } from "@/lib/identity/blocklist/schema";
import { loginDaySchema, loginEventQuerySchema, loginEventSchema } from "@/lib/identity/history/schema";
import { sessionQuerySchema, sessionSchema } from "@/lib/identity/sessions/schema";
import { listRoute, route } from "../route";

export const loginOversightRoutes = [
  listRoute({
    path: "/sessions",
    summary: "List everyone's live sessions, newest first",
    access: "identity:logins:view",
    query: sessionQuerySchema,
    item: sessionSchema,
    run: ({ ctx, query }) => listSessions(ctx, query),
  }),
  route({
    method: "delete",
    path: "/sessions/:id",
    summary: "End a session",
    access: "identity:logins:manage",
    run: ({ ctx, params }) => endSession(ctx, params.id),
  }),
  route({
    method: "delete",
    path: "/accounts/:name/sessions",
    summary: "End all of an account's sessions",
    access: "identity:logins:manage",
    run: ({ ctx, params }) => endSessionsOfAccount(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/sessions/end-all",
    summary: "End everyone's sessions, except the caller's present one. Needs every permission",
    access: "identity:logins:manage",
    fresh: true,
    body: z.object({ reason: lineSchema(200).min(1, "Say why.").describe("For the audit log") }),
    answer: z.object({ ended: z.number() }),
    run: ({ ctx, body }) => endAllSessions(ctx, body.reason),
  }),
  listRoute({
    path: "/login-history",
    summary: "List completed logins and failed steps, newest first",
    access: "identity:logins:view",
    query: loginEventQuerySchema,
    item: loginEventSchema,
    run: ({ ctx, query }) => listLogins(ctx, query),
  }),
  route({
    method: "get",
    path: "/login-history/days",
    summary: "Count logins and failures for each of the last 30 days, in UTC",
    access: "identity:logins:view",
    answer: z.object({ items: z.array(loginDaySchema) }),
    run: async ({ ctx }) => ({ items: await countLoginsByDay(ctx) }),
  }),
  listRoute({
    path: "/blocklist",
    summary: "List the names that may neither sign in nor become an account",
    access: "identity:accounts:view",
    query: listQuerySchema,
    item: blockSchema,
    run: ({ ctx, query }) => listBlocks(ctx, query),
  }),
  route({
    method: "post",
    path: "/blocklist",
    summary: "Block a name, whether or not an account has it, and end its sessions",
    access: "identity:accounts:manage",
    fresh: true,
    body: newBlockSchema,
    answer: blockSchema,
    status: 201,
    run: ({ ctx, body }) => blockName(ctx, body),
  }),
  route({
    method: "delete",
    path: "/blocklist/:name",
    summary: "Take a name off the blocklist",
    access: "identity:accounts:manage",
    fresh: true,
    run: ({ ctx, params }) => unblockName(ctx, params.name),
  }),
] as const;

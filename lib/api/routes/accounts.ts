import { z } from "zod";
import {
  deleteAccount,
  explainPermissions,
  getAccount,
  listAccounts,
  previewRename,
  removeKey,
  removeMembership,
  setRoles,
  updateAccount,
} from "@/lib/identity";
import {
  accountChangesSchema,
  accountQuerySchema,
  accountSchema,
  effectiveLoginSchema,
  renamePreviewSchema,
} from "@/lib/identity/accounts/schema";
import { roleNamesSchema } from "@/lib/identity/roles/schema";
import { listRoute, route } from "../route";

const manage = { access: "identity:accounts:manage", fresh: true } as const;

export const accountRoutes = [
  listRoute({
    path: "/accounts",
    summary: "List accounts by name",
    access: "identity:accounts:view",
    query: accountQuerySchema,
    item: accountSchema,
    run: ({ ctx, query }) => listAccounts(ctx, query),
  }),
  route({
    method: "get",
    path: "/accounts/:name",
    summary: "Read an account, with its roles and keys in each service",
    access: "identity:accounts:view",
    answer: accountSchema,
    run: ({ ctx, params }) => getAccount(ctx, params.name),
  }),
  route({
    method: "get",
    path: "/accounts/:name/permissions",
    summary: "What an account holds after each way of signing in, and from which role and service",
    access: "identity:accounts:view",
    answer: z.object({ logins: z.array(effectiveLoginSchema) }),
    run: async ({ ctx, params }) => ({ logins: await explainPermissions(ctx, params.name) }),
  }),
  route({
    method: "get",
    path: "/accounts/:name/rename-preview",
    summary: "Whether an account can be renamed, and which applications would see its new name",
    access: "identity:accounts:manage",
    answer: renamePreviewSchema,
    run: ({ ctx, params }) => previewRename(ctx, params.name),
  }),
  route({
    method: "patch",
    path: "/accounts/:name",
    summary:
      "Rename, disable or enable an account, change its display name or address, or mark that as verified",
    ...manage,
    body: accountChangesSchema,
    answer: accountSchema,
    run: ({ ctx, params, body }) => updateAccount(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/accounts/:name",
    summary: "Delete an account, with its keys, sessions and invitations",
    ...manage,
    run: ({ ctx, params }) => deleteAccount(ctx, params.name),
  }),
  route({
    method: "put",
    path: "/accounts/:name/memberships/:service",
    summary: "Set an account's roles in a service",
    ...manage,
    body: z.object({ roles: roleNamesSchema }),
    answer: accountSchema,
    run: ({ ctx, params, body }) => setRoles(ctx, params.name, params.service, body.roles),
  }),
  route({
    method: "delete",
    path: "/accounts/:name/memberships/:service",
    summary: "Take an account out of a service, with its roles and keys there",
    ...manage,
    run: ({ ctx, params }) => removeMembership(ctx, params.name, params.service),
  }),
  route({
    method: "delete",
    path: "/accounts/:name/keys/:id",
    summary: "Remove a key, password or link, and end the sessions that it opened",
    ...manage,
    run: ({ ctx, params }) => removeKey(ctx, params.name, params.id),
  }),
] as const;

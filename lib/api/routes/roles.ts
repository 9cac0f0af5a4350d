import { listQuerySchema } from "@/lib/core/paging";
import { createRole, deleteRole, getRole, listRoles, updateRole } from "@/lib/identity";
import { newRoleSchema, roleChangesSchema, roleSchema } from "@/lib/identity/roles/schema";
import { listRoute, route } from "../route";

const manage = { access: "identity:roles:manage", fresh: true } as const;

export const roleRoutes = [
  listRoute({
    path: "/roles",
    summary: "List roles by name",
    access: "identity:roles:view",
    query: listQuerySchema,
    item: roleSchema,
    run: ({ ctx, query }) => listRoles(ctx, query),
  }),
  route({
    method: "get",
    path: "/roles/:name",
    summary: "Read a role",
    access: "identity:roles:view",
    answer: roleSchema,
    run: ({ ctx, params }) => getRole(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/roles",
    summary: "Add a role, from permissions that the caller holds",
    ...manage,
    body: newRoleSchema,
    answer: roleSchema,
    status: 201,
    run: ({ ctx, body }) => createRole(ctx, body),
  }),
  route({
    method: "patch",
    path: "/roles/:name",
    summary: "Change a role that is not built in",
    ...manage,
    body: roleChangesSchema,
    answer: roleSchema,
    run: ({ ctx, params, body }) => updateRole(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/roles/:name",
    summary: "Delete a role that nobody has",
    ...manage,
    run: ({ ctx, params }) => deleteRole(ctx, params.name),
  }),
] as const;

import {
  createHost,
  deleteHost,
  listHosts,
  pinHostKey,
  requireHost,
  testHost,
  toHostView,
  updateHost,
} from "@/lib/automation/hosts";
import {
  hostChangesSchema,
  hostTestSchema,
  hostViewSchema,
  newHostSchema,
  pinSchema,
} from "@/lib/automation/hosts/schema";
import { listQuerySchema } from "@/lib/core/paging";
import { listRoute, route } from "../route";

const viewing = { access: "automation:hosts:view" } as const;
const managing = { access: "automation:hosts:manage", fresh: true } as const;

export const hostRoutes = [
  listRoute({
    ...viewing,
    path: "/hosts",
    summary: "List SSH hosts",
    query: listQuerySchema,
    item: hostViewSchema,
    run: ({ ctx, query }) => listHosts(ctx, query),
  }),
  route({
    ...managing,
    method: "post",
    path: "/hosts",
    summary: "Add a host, with a new login key unless one is given",
    body: newHostSchema,
    answer: hostViewSchema,
    status: 201,
    run: ({ ctx, body }) => createHost(ctx, body),
  }),
  route({
    ...viewing,
    method: "get",
    path: "/hosts/:name",
    summary: "Read a host",
    answer: hostViewSchema,
    run: async ({ ctx, params }) => toHostView(ctx, await requireHost(ctx.db.read, params.name)),
  }),
  route({
    ...managing,
    method: "patch",
    path: "/hosts/:name",
    summary: "Change a host. Another address or port drops its password and its pinned key",
    body: hostChangesSchema,
    answer: hostViewSchema,
    run: ({ ctx, params, body }) => updateHost(ctx, params.name, body),
  }),
  route({
    ...viewing,
    method: "post",
    path: "/hosts/:name/test",
    summary: "See the host's key and, if it is the pinned one, log in",
    answer: hostTestSchema,
    run: ({ ctx, params }) => testHost(ctx, params.name),
  }),
  route({
    ...managing,
    method: "put",
    path: "/hosts/:name/key",
    summary: "Pin the host's key",
    body: pinSchema,
    answer: hostViewSchema,
    run: ({ ctx, params, body }) => pinHostKey(ctx, params.name, body.fingerprint),
  }),
  route({
    ...managing,
    method: "delete",
    path: "/hosts/:name",
    summary: "Delete a host and its login key",
    run: ({ ctx, params }) => deleteHost(ctx, params.name),
  }),
] as const;

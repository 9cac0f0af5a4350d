import { listQuerySchema } from "@/lib/core/paging";
import {
  createBinding,
  deleteBinding,
  listAcmeAccounts,
  listBindings,
  revokeAcmeAccount,
} from "@/lib/pki/acme";
import {
  acmeAccountSchema,
  bindingSchema,
  createdBindingSchema,
  newBindingSchema,
} from "@/lib/pki/acme/schema";
import { listRoute, route } from "../route";

export const acmeRoutes = [
  listRoute({
    path: "/authorities/:name/acme-accounts",
    summary: "List an authority's ACME accounts",
    access: "pki:authorities:view",
    query: listQuerySchema,
    item: acmeAccountSchema,
    run: ({ ctx, params, query }) => listAcmeAccounts(ctx, params.name, query),
  }),
  route({
    method: "post",
    path: "/authorities/:name/acme-accounts/:id/revoke",
    summary: "Shut an ACME account out",
    access: "pki:authorities:revoke",
    run: ({ ctx, params }) => revokeAcmeAccount(ctx, params.name, params.id),
  }),
  listRoute({
    path: "/authorities/:name/acme-bindings",
    summary: "List the unused keys for external account binding",
    access: "pki:authorities:view",
    query: listQuerySchema,
    item: bindingSchema,
    run: ({ ctx, params, query }) => listBindings(ctx, params.name, query),
  }),
  route({
    method: "post",
    path: "/authorities/:name/acme-bindings",
    summary: "Make a key that admits one ACME account",
    access: "pki:authorities:manage",
    fresh: true,
    body: newBindingSchema,
    answer: createdBindingSchema,
    status: 201,
    run: ({ ctx, params, body }) => createBinding(ctx, params.name, body.label),
  }),
  route({
    method: "delete",
    path: "/authorities/:name/acme-bindings/:id",
    summary: "Withdraw a binding key",
    access: "pki:authorities:manage",
    run: ({ ctx, params }) => deleteBinding(ctx, params.name, params.id),
  }),
] as const;

import { listQuerySchema } from "@/lib/core/paging";
import {
  createApiToken,
  listApiTokens,
  listOwnApiTokens,
  revokeApiToken,
  revokeOwnApiToken,
} from "@/lib/identity";
import {
  apiTokenQuerySchema,
  apiTokenSchema,
  issuedApiTokenSchema,
  newApiTokenSchema,
} from "@/lib/identity/api-tokens/schema";
import { listRoute, route } from "../route";

export const apiTokenRoutes = [
  listRoute({
    path: "/me/tokens",
    summary: "List the caller's API tokens",
    access: "signed-in",
    query: listQuerySchema,
    item: apiTokenSchema,
    run: ({ ctx, query }) => listOwnApiTokens(ctx, query),
  }),
  route({
    method: "post",
    path: "/me/tokens",
    summary: "Make an API token, which never holds more than this login. A token cannot make another",
    access: "signed-in",
    fresh: true,
    body: newApiTokenSchema,
    answer: issuedApiTokenSchema,
    status: 201,
    run: ({ ctx, body }) => createApiToken(ctx, body),
  }),
  route({
    method: "delete",
    path: "/me/tokens/:id",
    summary: "Revoke one of the caller's API tokens, and withdraw the invitations that it made",
    access: "signed-in",
    run: ({ ctx, params }) => revokeOwnApiToken(ctx, params.id),
  }),
  listRoute({
    path: "/tokens",
    summary: "List everyone's API tokens",
    access: "identity:logins:view",
    query: apiTokenQuerySchema,
    item: apiTokenSchema,
    run: ({ ctx, query }) => listApiTokens(ctx, query),
  }),
  route({
    method: "delete",
    path: "/tokens/:id",
    summary: "Revoke anyone's API token",
    access: "identity:logins:manage",
    run: ({ ctx, params }) => revokeApiToken(ctx, params.id),
  }),
] as const;

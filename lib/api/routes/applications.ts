import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import {
  createApplication,
  deleteApplication,
  describeAccess,
  listApplications,
  listLaunchable,
  listSigningKeys,
  requireApplication,
  rotateSecret,
  rotateSigningKey,
  toApplication,
  updateApplication,
} from "@/lib/identity";
import {
  accessSchema,
  applicationChangesSchema,
  applicationFieldsSchema,
  launchableSchema,
  newApplicationSchema,
  savedApplicationSchema,
  signingKeySchema,
} from "@/lib/identity/applications/schema";
import { listRoute, route } from "../route";

const manage = { access: "applications:manage", fresh: true } as const;

export const applicationRoutes = [
  listRoute({
    path: "/applications",
    summary: "List the applications that people enter with their login here",
    access: "applications:view",
    query: listQuerySchema,
    item: applicationFieldsSchema,
    run: ({ ctx, query }) => listApplications(ctx, query),
  }),
  route({
    method: "get",
    path: "/applications/:name",
    summary: "Read an application",
    access: "applications:view",
    answer: applicationFieldsSchema,
    run: async ({ ctx, params }) => toApplication(await requireApplication(ctx.db.read, params.name)),
  }),
  route({
    method: "post",
    path: "/applications",
    summary: "Register an application. Its secret is shown only here",
    ...manage,
    body: newApplicationSchema,
    answer: savedApplicationSchema,
    status: 201,
    run: ({ ctx, body }) => createApplication(ctx, body),
  }),
  route({
    method: "patch",
    path: "/applications/:name",
    summary: "Change an application. It counts from the next check or refresh",
    ...manage,
    body: applicationChangesSchema,
    answer: savedApplicationSchema,
    run: ({ ctx, params, body }) => updateApplication(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/applications/:name",
    summary: "Delete an application, with its tokens and cookies",
    ...manage,
    run: ({ ctx, params }) => deleteApplication(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/applications/:name/secret",
    summary: "Replace an application's secret. The old one stops working at once",
    ...manage,
    answer: savedApplicationSchema,
    run: ({ ctx, params }) => rotateSecret(ctx, params.name),
  }),
  route({
    method: "get",
    path: "/signing-keys",
    summary: "List the published keys of the OpenID issuer",
    access: "applications:view",
    answer: z.object({ items: z.array(signingKeySchema) }),
    run: async ({ ctx }) => ({ items: await listSigningKeys(ctx) }),
  }),
  route({
    method: "post",
    path: "/signing-keys",
    summary: "Sign with a new key from now on. The old ones stay published for a week, unless withdrawn",
    ...manage,
    body: z.object({ withdraw: z.boolean().default(false) }),
    run: ({ ctx, body }) => rotateSigningKey(ctx, body),
  }),
  route({
    method: "get",
    path: "/me/applications",
    summary: "The applications that the caller can open",
    access: "signed-in",
    answer: z.object({ items: z.array(launchableSchema) }),
    run: async ({ ctx }) => ({ items: await listLaunchable(ctx) }),
  }),
  route({
    method: "get",
    path: "/me/applications/:clientId",
    summary: "Whether this login may enter an application, and if not, why",
    access: "signed-in",
    answer: accessSchema,
    run: ({ ctx, params }) => describeAccess(ctx, params.clientId),
  }),
] as const;

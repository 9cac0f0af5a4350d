import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { nameSchema } from "@/lib/core/text";
import {
  createService,
  createTwoFactorService,
  decideSelfRegistration,
  deleteService,
  getService,
  listServices,
  previewPolicy,
  previewTemplate,
  reorderServices,
  sendTestMail,
  testService,
  updateService,
} from "@/lib/identity";
import { draftSchema, testMailSchema } from "@/lib/identity/notices/schema";
import {
  newServiceSchema,
  policyPreviewSchema,
  policyTrialSchema,
  selfRegistrationSchema,
  serviceChangesSchema,
  serviceSchema,
  serviceTestResultSchema,
  serviceTestSchema,
  twoFactorServiceSchema,
} from "@/lib/identity/services/schema";
import { renderedMailSchema } from "@/lib/notifications/mail/templates/schema";
import { listRoute, route } from "../route";

const manage = { access: "identity:services:manage", fresh: true } as const;

/** Room for three full templates in any script. */
const maxBodyBytes = 512 * 1024;

export const identityServiceRoutes = [
  listRoute({
    path: "/identity-services",
    summary: "List identity services in their order",
    access: "identity:services:view",
    query: listQuerySchema,
    item: serviceSchema,
    run: ({ ctx, query }) => listServices(ctx, query),
  }),
  route({
    method: "get",
    path: "/identity-services/:name",
    summary: "Read an identity service",
    access: "identity:services:view",
    answer: serviceSchema,
    run: ({ ctx, params }) => getService(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/identity-services",
    summary: "Add an identity service. All but its name and type have defaults, at every depth",
    ...manage,
    body: newServiceSchema,
    maxBodyBytes,
    answer: serviceSchema,
    status: 201,
    run: ({ ctx, body }) => createService(ctx, body),
  }),
  route({
    method: "patch",
    path: "/identity-services/:name",
    summary: "Change the given fields of a service, at any depth. Disabling it ends its sessions",
    ...manage,
    body: serviceChangesSchema,
    maxBodyBytes,
    answer: serviceSchema,
    run: ({ ctx, params, body }) => updateService(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/identity-services/:name",
    summary: "Delete a service, with its memberships, keys, registrations and invitations",
    ...manage,
    run: ({ ctx, params }) => deleteService(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/two-factor-services",
    summary: "Add a password service, and a FIDO2 service `NAME-key` as its second factor",
    ...manage,
    body: twoFactorServiceSchema,
    answer: serviceSchema,
    status: 201,
    run: ({ ctx, body }) => createTwoFactorService(ctx, body),
  }),
  route({
    method: "put",
    path: "/self-registration",
    summary: "Decide who may register in the FIDO services that take anyone's request by default",
    ...manage,
    body: selfRegistrationSchema,
    run: ({ ctx, body }) => decideSelfRegistration(ctx, body),
  }),
  route({
    method: "put",
    path: "/identity-service-order",
    summary: "Put all services in a new order",
    ...manage,
    body: z.object({ names: z.array(nameSchema).max(1000) }),
    run: ({ ctx, body }) => reorderServices(ctx, body.names),
  }),
  route({
    method: "post",
    path: "/login-policy/preview",
    summary: "The ways to sign in after a change to a service, and who would be locked out. Nothing is saved",
    access: "identity:services:manage",
    body: policyTrialSchema,
    maxBodyBytes,
    answer: policyPreviewSchema,
    run: ({ ctx, body }) => previewPolicy(ctx, body),
  }),
  route({
    method: "post",
    path: "/identity-service-tests",
    summary: "Try a directory's or provider's settings, saved or not, against its server",
    ...manage,
    body: serviceTestSchema,
    maxBodyBytes,
    answer: serviceTestResultSchema,
    run: ({ ctx, body }) => testService(ctx, body),
  }),
  route({
    method: "post",
    path: "/mail-templates/preview",
    summary: "Check a registration mail's template, and fill it with sample values",
    access: "identity:services:view",
    body: draftSchema,
    maxBodyBytes,
    answer: renderedMailSchema,
    run: ({ ctx, body }) => previewTemplate(ctx, body),
  }),
  route({
    method: "post",
    path: "/mail-templates/test",
    summary: "Send a template with sample values, through the outbox",
    access: "identity:services:manage",
    body: testMailSchema,
    maxBodyBytes,
    answer: z.object({ state: z.enum(["queued", "waiting"]) }),
    run: ({ ctx, body }) => sendTestMail(ctx, body),
  }),
] as const;

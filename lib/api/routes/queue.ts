import { approveRegistration, previewApproval } from "@/lib/identity/registrations/approve-registration";
import { getRegistration, listRegistrations } from "@/lib/identity/registrations/find-registrations";
import { handleInBulk } from "@/lib/identity/registrations/handle-in-bulk";
import {
  deferRegistration,
  deleteRegistration,
  rejectRegistration,
  resendMail,
} from "@/lib/identity/registrations/handle-registration";
import {
  approvalSchema,
  bulkResultSchema,
  bulkSchema,
  deferralSchema,
  registrationQuerySchema,
  registrationSchema,
  rejectionSchema,
} from "@/lib/identity/registrations/schema";
import { signInPreviewSchema } from "@/lib/identity/sign-in/schema";
import { listRoute, route } from "../route";

export const queueRoutes = [
  listRoute({
    path: "/registrations",
    summary: "List registrations, newest first",
    access: "identity:registrations:view",
    query: registrationQuerySchema,
    item: registrationSchema,
    run: ({ ctx, query }) => listRegistrations(ctx, query),
  }),
  route({
    method: "get",
    path: "/registrations/:id",
    summary: "Read a registration",
    access: "identity:registrations:view",
    answer: registrationSchema,
    run: ({ ctx, params }) => getRegistration(ctx, params.id),
  }),
  route({
    method: "post",
    path: "/registrations/:id/approve",
    summary: "Approve a registration, with roles that the caller holds",
    access: "identity:registrations:approve",
    fresh: true,
    body: approvalSchema,
    answer: registrationSchema,
    run: ({ ctx, params, body }) => approveRegistration(ctx, params.id, body),
  }),
  route({
    method: "post",
    path: "/registrations/:id/preview",
    summary: "Whether the person could sign in after an approval with these roles. Nothing is saved",
    access: "identity:registrations:approve",
    body: approvalSchema.pick({ roles: true }),
    answer: signInPreviewSchema,
    run: ({ ctx, params, body }) => previewApproval(ctx, params.id, body.roles),
  }),
  route({
    method: "post",
    path: "/registrations/:id/reject",
    summary: "Reject a registration",
    access: "identity:registrations:approve",
    body: rejectionSchema,
    answer: registrationSchema,
    run: ({ ctx, params, body }) => rejectRegistration(ctx, params.id, body.reason),
  }),
  route({
    method: "post",
    path: "/registrations/:id/defer",
    summary: "Put a registration off for some days, during which it does not expire",
    access: "identity:registrations:approve",
    body: deferralSchema,
    answer: registrationSchema,
    run: ({ ctx, params, body }) => deferRegistration(ctx, params.id, body.days),
  }),
  route({
    method: "post",
    path: "/registrations/:id/resend",
    summary: "Send the mail of its present state again: the confirmation, the notice or the approval",
    access: "identity:registrations:approve",
    answer: registrationSchema,
    run: ({ ctx, params }) => resendMail(ctx, params.id),
  }),
  route({
    method: "delete",
    path: "/registrations/:id",
    summary: "Delete a registration, with its key unless it was approved",
    access: "identity:registrations:approve",
    run: ({ ctx, params }) => deleteRegistration(ctx, params.id),
  }),
  route({
    method: "post",
    path: "/registrations/bulk",
    summary: "Do one of the above to several registrations. Approving needs a fresh sign-in",
    access: "identity:registrations:approve",
    body: bulkSchema,
    answer: bulkResultSchema,
    run: ({ ctx, body }) => handleInBulk(ctx, body),
  }),
] as const;

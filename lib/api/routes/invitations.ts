import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import {
  createInvitation,
  describeInvitation,
  listInvitations,
  previewInvitation,
  withdrawInvitation,
} from "@/lib/identity";
import {
  invitationDraftSchema,
  invitationOfferSchema,
  invitationSchema,
  issuedInvitationSchema,
  newInvitationSchema,
} from "@/lib/identity/invitations/schema";
import { tokenSchema } from "@/lib/identity/login/schema";
import { signInPreviewSchema } from "@/lib/identity/sign-in/schema";
import { listRoute, route } from "../route";

export const invitationRoutes = [
  route({
    method: "get",
    path: "/invitations/offer",
    summary: "Show what an invitation link offers, changing nothing",
    access: "public",
    query: z.object({ token: tokenSchema }),
    answer: invitationOfferSchema,
    run: ({ ctx, query }) => describeInvitation(ctx, query.token),
  }),
  listRoute({
    path: "/invitations",
    summary: "List the invitations that are neither used nor expired",
    access: "identity:accounts:invite",
    query: listQuerySchema,
    item: invitationSchema,
    run: ({ ctx, query }) => listInvitations(ctx, query),
  }),
  route({
    method: "post",
    path: "/invitations",
    summary: "Make a one-time link that adds a key to a new or existing account. It is shown only here",
    access: "identity:accounts:invite",
    fresh: true,
    body: newInvitationSchema,
    answer: issuedInvitationSchema,
    status: 201,
    run: ({ ctx, body }) => createInvitation(ctx, body),
  }),
  route({
    method: "post",
    path: "/invitations/preview",
    summary: "Whether the person could sign in after such an invitation. Nothing is saved",
    access: "identity:accounts:invite",
    body: invitationDraftSchema,
    answer: signInPreviewSchema,
    run: ({ ctx, body }) => previewInvitation(ctx, body),
  }),
  route({
    method: "delete",
    path: "/invitations/:id",
    summary: "Withdraw an invitation",
    access: "identity:accounts:invite",
    run: ({ ctx, params }) => withdrawInvitation(ctx, params.id),
  }),
] as const;

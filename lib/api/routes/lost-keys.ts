import { z } from "zod";
import {
  describeLostKeyLink,
  previewRecovery,
  previewReplacement,
  replaceKey,
  requestLostKeyLink,
} from "@/lib/identity";
import { tokenSchema } from "@/lib/identity/login/schema";
import {
  keyReplacementSchema,
  lostKeyOfferSchema,
  lostKeyRequestSchema,
  replacedKeySchema,
  replacementPreviewSchema,
} from "@/lib/identity/lost-key/schema";
import { route } from "../route";

export const lostKeyRoutes = [
  route({
    method: "post",
    path: "/lost-key",
    summary:
      "Mail a lost-key link to an account's verified address. The answer is the same for any name or address",
    access: "public",
    rate: "registration",
    body: lostKeyRequestSchema,
    run: ({ ctx, body }) => requestLostKeyLink(ctx, body.account),
  }),
  route({
    method: "get",
    path: "/lost-key/offer",
    summary:
      "Show what a lost-key link offers, changing nothing. Its token is the `recovery` of a registration",
    access: "public",
    query: z.object({ token: tokenSchema }),
    answer: lostKeyOfferSchema,
    run: ({ ctx, query }) => describeLostKeyLink(ctx, query.token),
  }),
  route({
    method: "get",
    path: "/registrations/:id/recovery",
    summary:
      "What the approver of a recovery should know: the account's address, and the keys that may be lost",
    access: "identity:registrations:approve",
    answer: replacementPreviewSchema,
    run: ({ ctx, params }) => previewRecovery(ctx, params.id),
  }),
  route({
    method: "get",
    path: "/accounts/:name/replacement-preview",
    summary: "What to know before replacing one of an account's passkeys or security keys",
    access: "identity:accounts:manage",
    answer: replacementPreviewSchema,
    run: ({ ctx, params }) => previewReplacement(ctx, params.name),
  }),
  route({
    method: "post",
    path: "/accounts/:name/keys/:id/replace",
    summary:
      "Remove a lost passkey or security key, end its sessions, and invite to add another. Also needs identity:accounts:invite",
    access: "identity:accounts:manage",
    fresh: true,
    body: keyReplacementSchema,
    answer: replacedKeySchema,
    status: 201,
    run: ({ ctx, params, body }) => replaceKey(ctx, params.name, params.id, body),
  }),
] as const;

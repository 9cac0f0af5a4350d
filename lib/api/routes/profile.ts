import { z } from "zod";
import { nameSchema } from "@/lib/core/text";
import {
  cancelOwnRequest,
  changeOwnPassword,
  describeMe,
  endOwnSession,
  readProfile,
  removeOwnKey,
  renameOwnKey,
  updateOwnAccount,
} from "@/lib/identity";
import {
  meSchema,
  ownChangesSchema,
  passwordChangeSchema,
  profileSchema,
} from "@/lib/identity/profile/schema";
import { route } from "../route";

export const profileRoutes = [
  route({
    method: "get",
    path: "/me",
    summary: "Who is signed in, and what this login may do",
    access: "signed-in",
    answer: meSchema,
    run: ({ ctx }) => describeMe(ctx),
  }),
  route({
    method: "patch",
    path: "/me",
    summary: "Change the caller's display name. An API token cannot",
    access: "signed-in",
    body: ownChangesSchema,
    answer: meSchema,
    run: ({ ctx, body }) => updateOwnAccount(ctx, body),
  }),
  route({
    method: "get",
    path: "/me/profile",
    summary: "The caller's account, keys and sessions. A key is added by registering under one's own name",
    access: "signed-in",
    answer: profileSchema,
    run: ({ ctx }) => readProfile(ctx),
  }),
  route({
    method: "put",
    path: "/me/password",
    summary: "Change the caller's password, and end the other sessions that the old one opened",
    access: "signed-in",
    fresh: true,
    body: passwordChangeSchema,
    run: ({ ctx, cookies, body }) => changeOwnPassword(ctx, cookies.browser(), body),
  }),
  route({
    method: "patch",
    path: "/me/keys/:id",
    summary: "Rename one of the caller's keys",
    access: "signed-in",
    body: z.strictObject({ name: nameSchema }),
    run: ({ ctx, params, body }) => renameOwnKey(ctx, params.id, body.name),
  }),
  route({
    method: "delete",
    path: "/me/keys/:id",
    summary: "Remove one of the caller's keys, passwords or links, and end the other sessions that it opened",
    access: "signed-in",
    fresh: true,
    run: ({ ctx, params }) => removeOwnKey(ctx, params.id),
  }),
  route({
    method: "delete",
    path: "/me/requests/:id",
    summary: "Cancel a request for the caller's account that awaits approval, such as a recovery",
    access: "signed-in",
    run: ({ ctx, params }) => cancelOwnRequest(ctx, params.id),
  }),
  route({
    method: "delete",
    path: "/me/sessions/:id",
    summary: "End one of the caller's sessions. For another than the present one, it needs a fresh sign-in",
    access: "signed-in",
    run: ({ ctx, params }) => endOwnSession(ctx, params.id),
  }),
] as const;

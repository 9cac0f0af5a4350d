import { z } from "zod";
import { beginLogin } from "@/lib/identity/login/begin-login";
import { finishLogin } from "@/lib/identity/login/finish-login";
import { loginStartSchema, loginStatusSchema } from "@/lib/identity/login/schema";
import { endOwnSession } from "@/lib/identity/sessions/end-sessions";
import { assertionSchema, requestOptionsSchema } from "@/lib/identity/webauthn/schema";
import { route } from "../route";

export const loginRoutes = [
  route({
    method: "post",
    path: "/login/options",
    summary: "Start a login, or its next step. The answer never shows whether an account exists",
    access: "public",
    body: loginStartSchema,
    answer: requestOptionsSchema,
    run: ({ ctx, cookies, body }) => beginLogin(ctx, cookies.browser(), body),
  }),
  route({
    method: "post",
    path: "/login",
    summary:
      "Finish a login step. The last one sets the session cookie. `key_unknown` is the cue for the Signal API",
    access: "public",
    rate: "login",
    body: z.object({ response: assertionSchema }),
    answer: loginStatusSchema,
    run: async ({ ctx, cookies, body }) =>
      cookies.keepLogin(await finishLogin(ctx, cookies.browser(), body.response)),
  }),
  route({
    method: "post",
    path: "/logout",
    summary: "End this session, and forget a half-finished login",
    access: "public",
    async run({ ctx, cookies }) {
      if (ctx.actor.session) await endOwnSession(ctx, ctx.actor.session.id);
      cookies.forgetLogin();
    },
  }),
] as const;

import { z } from "zod";
import {
  beginLogin,
  beginProviderLogin,
  describeLogin,
  endOwnSession,
  finishLogin,
  readRejectionNote,
  signInWithPassword,
} from "@/lib/identity";
import {
  loginProgressSchema,
  loginStartSchema,
  loginStatusSchema,
  passwordLoginSchema,
  providerStartSchema,
} from "@/lib/identity/login/schema";
import { assertionSchema, requestOptionsSchema } from "@/lib/identity/methods/fido/schema";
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
    path: "/login/password",
    summary:
      "Pass a login step with a password, kept here or in a directory. Every failure gets the same answer",
    access: "public",
    rate: "login",
    body: passwordLoginSchema,
    answer: loginStatusSchema,
    async run({ ctx, cookies, body }) {
      const { device, ...outcome } = await signInWithPassword(ctx, cookies.browser(), body);
      cookies.keepDevice(device);
      return cookies.keepLogin(outcome);
    },
  }),
  route({
    method: "post",
    path: "/login/provider",
    summary:
      "Prepare a login through an OpenID provider. The browser then calls next-auth's `signIn(provider)`",
    access: "public",
    rate: "login",
    body: providerStartSchema,
    answer: z.object({ provider: z.string() }),
    async run({ ctx, cookies, body }) {
      const { provider, authorizationRequest } = await beginProviderLogin(ctx, cookies.browser(), body);
      cookies.keepAuthorizationRequest(authorizationRequest);
      return { provider };
    },
  }),
  route({
    method: "get",
    path: "/login",
    summary: "Where this browser's half-finished login stands",
    access: "public",
    answer: z.object({
      progress: loginProgressSchema.nullable(),
      rejection: z
        .string()
        .nullable()
        .describe("Why the request was rejected, if the last login through a provider ended so"),
    }),
    run: async ({ ctx, cookies }) => ({
      progress: await describeLogin(ctx, cookies.browser()),
      rejection: readRejectionNote(ctx, cookies.browser(), cookies.rejection),
    }),
  }),
  route({
    method: "delete",
    path: "/login",
    summary: "Forget a half-finished login, and keep any session",
    access: "public",
    run: ({ cookies }) => cookies.forgetProgress(),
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

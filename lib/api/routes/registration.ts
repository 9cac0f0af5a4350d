// The applicant's side of a registration. The approver's side is in queue.ts.

import { z } from "zod";
import {
  beginRegistration,
  confirmRegistration,
  describeConfirmation,
  describeOwnRegistration,
  disownRegistration,
  finishRegistration,
  receiptFor,
  registerPassword,
  resendConfirmation,
} from "@/lib/identity";
import { tokenSchema } from "@/lib/identity/login/schema";
import { attestationSchema, creationOptionsSchema } from "@/lib/identity/methods/fido/schema";
import {
  confirmationResendSchema,
  confirmationSchema,
  ownRegistrationSchema,
  passwordRegistrationSchema,
  registeredSchema,
  registrationStartSchema,
} from "@/lib/identity/registrations/schema";
import { route } from "../route";

const linkSchema = z.object({ token: tokenSchema });

export const registrationRoutes = [
  route({
    method: "post",
    path: "/registrations/options",
    summary:
      "Start registering a key: as a stranger, with an invitation, or freshly signed in under one's own name",
    access: "public",
    body: registrationStartSchema,
    answer: creationOptionsSchema,
    run: ({ ctx, cookies, body }) => beginRegistration(ctx, cookies.browser(), body),
  }),
  route({
    method: "post",
    path: "/registrations",
    summary:
      "Store the new key. It is approved at once after an invitation, or in the service one is signed in through",
    access: "public",
    rate: "registration",
    body: z.object({ response: attestationSchema }),
    answer: registeredSchema,
    status: 201,
    async run({ ctx, cookies, body }) {
      const browser = cookies.browser();
      const { login, ...registered } = await finishRegistration(ctx, browser, body.response);
      const receipt = registered.status === "approved" ? undefined : receiptFor(ctx, browser, registered.id);
      return { ...registered, receipt, login: login && cookies.keepLogin(login) };
    },
  }),
  route({
    method: "post",
    path: "/registrations/password",
    summary:
      "Set a password, or link a directory entry: with an invitation, or as a request for one's own account",
    access: "public",
    rate: "registration",
    body: passwordRegistrationSchema,
    answer: registeredSchema,
    status: 201,
    async run({ ctx, cookies, body }) {
      const { login, ...registered } = await registerPassword(ctx, cookies.browser(), body);
      return { ...registered, login: login && cookies.keepLogin(login) };
    },
  }),
  route({
    method: "get",
    path: "/registrations/own",
    summary: "Where the request that this browser made stands",
    access: "public",
    query: z.object({ receipt: tokenSchema }),
    answer: ownRegistrationSchema,
    run: ({ ctx, cookies, query }) => describeOwnRegistration(ctx, cookies.browser(), query.receipt),
  }),
  route({
    method: "post",
    path: "/registrations/resend-confirmation",
    summary: "Send the confirmation mail of this browser's request again, perhaps to a corrected address",
    access: "public",
    rate: "registration",
    body: confirmationResendSchema,
    run: ({ ctx, cookies, body }) => resendConfirmation(ctx, cookies.browser(), body),
  }),
  route({
    method: "get",
    path: "/registrations/confirmation",
    summary: "Show what a confirmation link is about, changing nothing",
    access: "public",
    query: linkSchema,
    answer: confirmationSchema,
    run: ({ ctx, query }) => describeConfirmation(ctx, query.token),
  }),
  route({
    method: "post",
    path: "/registrations/confirm",
    summary: "Confirm the mail address. A second use answers `alreadyConfirmed`",
    access: "public",
    body: linkSchema,
    answer: confirmationSchema,
    run: ({ ctx, body }) => confirmRegistration(ctx, body.token),
  }),
  route({
    method: "post",
    path: "/registrations/disown",
    summary: "Say that the request was not one's own, which rejects it",
    access: "public",
    body: linkSchema,
    answer: confirmationSchema,
    run: ({ ctx, body }) => disownRegistration(ctx, body.token),
  }),
] as const;

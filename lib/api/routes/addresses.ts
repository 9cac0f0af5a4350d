import { z } from "zod";
import { confirmAddress, describeAddressLink, requestAddressLink, withdrawAddressLink } from "@/lib/identity";
import { addressConfirmationSchema, pendingAddressSchema } from "@/lib/identity/addresses/schema";
import { tokenSchema } from "@/lib/identity/login/schema";
import { addressSchema } from "@/lib/notifications";
import { route } from "../route";

const linkSchema = z.object({ token: tokenSchema });

export const addressRoutes = [
  route({
    method: "post",
    path: "/me/email",
    summary:
      "Mail a link that verifies this address. A new address needs a fresh sign-in. An API token cannot",
    access: "signed-in",
    body: z.object({ email: addressSchema }),
    answer: pendingAddressSchema,
    run: ({ ctx, body }) => requestAddressLink(ctx, body.email),
  }),
  route({
    method: "delete",
    path: "/me/email/confirmation",
    summary: "Withdraw that link",
    access: "signed-in",
    run: ({ ctx }) => withdrawAddressLink(ctx),
  }),
  route({
    method: "get",
    path: "/me/email/confirmation",
    summary: "Show what that link is about, changing nothing",
    access: "public",
    query: linkSchema,
    answer: addressConfirmationSchema,
    run: ({ ctx, query }) => describeAddressLink(ctx, query.token),
  }),
  route({
    method: "post",
    path: "/me/email/confirm",
    summary: "Verify the link's address and make it the account's, from any browser",
    access: "public",
    body: linkSchema,
    answer: addressConfirmationSchema,
    run: ({ ctx, body }) => confirmAddress(ctx, body.token),
  }),
] as const;

import { assignCertificate, registerCertificate, signInWithCertificate } from "@/lib/identity";
import { accountSchema, certificateAssignmentSchema } from "@/lib/identity/accounts/schema";
import { loginStartSchema, loginStatusSchema } from "@/lib/identity/login/schema";
import { certificateRegistrationSchema, registeredSchema } from "@/lib/identity/registrations/schema";
import { route } from "../route";

export const certificateLoginRoutes = [
  route({
    method: "post",
    path: "/login/certificate",
    summary: "Pass a login step with the connection's client certificate",
    access: "public",
    rate: "login",
    body: loginStartSchema,
    answer: loginStatusSchema,
    run: async ({ ctx, cookies, certificates, body }) =>
      cookies.keepLogin(await signInWithCertificate(ctx, cookies.browser(), certificates(), body)),
  }),
  route({
    method: "post",
    path: "/registrations/certificate",
    summary:
      "Link the connection's client certificate: with an invitation, or as a request for one's own account",
    access: "public",
    rate: "registration",
    body: certificateRegistrationSchema,
    answer: registeredSchema,
    status: 201,
    async run({ ctx, cookies, certificates, body }) {
      const { login, ...registered } = await registerCertificate(
        ctx,
        cookies.browser(),
        certificates(),
        body,
      );
      return { ...registered, login: login && cookies.keepLogin(login) };
    },
  }),
  route({
    method: "put",
    path: "/accounts/:name/memberships/:service/certificate",
    summary: "Set an account's certificate or distinguished name. Also needs identity:accounts:invite",
    access: "identity:accounts:manage",
    fresh: true,
    body: certificateAssignmentSchema,
    answer: accountSchema,
    run: ({ ctx, params, body }) => assignCertificate(ctx, params.name, params.service, body),
  }),
] as const;

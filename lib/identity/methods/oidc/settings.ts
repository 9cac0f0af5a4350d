import { z } from "zod";
import { lineSchema } from "@/lib/core/text";
import { tidyIssuer } from "./provider-id";

function isIssuer(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username } = new URL(text);
  const isLocal = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);
  return (protocol === "https:" || (protocol === "http:" && isLocal)) && !username && !/[?#]/.test(text);
}

export const oidcSchema = z.object({
  issuer: lineSchema(500)
    .overwrite(tidyIssuer)
    .refine((issuer) => issuer === "" || isIssuer(issuer), "Enter an https:// address without a query."),
  clientId: lineSchema(200).describe("Its secret is `secret`"),
  scopes: lineSchema(500).regex(/(^| )openid( |$)/, "The scopes must include openid."),
  nameClaim: lineSchema(200).min(1, "Enter the name of a claim.").describe("Names a new account"),
  groupsClaim: lineSchema(200).describe("Dots lead into objects, as in `realm_access.roles`"),
  recentSignIn: z.boolean().describe("Accept only a sign-in that the provider saw in the last five minutes"),
});
export type OidcSettings = z.output<typeof oidcSchema>;

export const oidcDefaults: OidcSettings = {
  issuer: "",
  clientId: "",
  scopes: "openid profile email",
  nameClaim: "preferred_username",
  groupsClaim: "groups",
  recentSignIn: true,
};

// The settings that belong to one type of service.
import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { tidyIssuer } from "./oidc/provider-id";

export const serviceTypeSchema = z.enum(["fido", "password", "certificate", "ldap", "oidc"]);
export type ServiceType = z.output<typeof serviceTypeSchema>;

const transports = ["usb", "nfc", "ble", "smart-card", "hybrid", "internal"] as const;

const badTimeout = "Enter a whole number of seconds from 1 to 600.";

export const fidoSchema = z.object({
  protocol: z.enum(["fido2", "passkey"]),
  requireAccount: z.boolean().describe("Signing in starts with the account's name"),
  timeout: z.number(badTimeout).int(badTimeout).min(1, badTimeout).max(600, badTimeout),
  transports: z.array(z.enum(transports)).max(20).describe("Empty accepts any. Needs `requireAccount`"),
  userVerification: z
    .enum(["required", "preferred", "discouraged"])
    .describe("FIDO2 fixes this at `required`"),
  acceptRoaming: z
    .boolean()
    .describe("A Passkeys service also takes phones and security keys. FIDO2 ignores this"),
});
export type FidoSettings = z.output<typeof fidoSchema>;

const badPort = "Enter a port from 1 to 65535.";
const attributeSchema = z
  .string()
  .trim()
  .regex(/^[a-z][a-z\d-]{0,63}$/i, "Enter the name of an attribute, such as uid.");

const ldapSchema = z.object({
  host: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[a-z\d._:-]{0,253}$/, "Enter a host name or an IP address, without ldap://."),
  port: z.number(badPort).int(badPort).min(1, badPort).max(65535, badPort),
  tls: z.enum(["ldaps", "starttls", "none"]),
  truststore: nameSchema
    .nullable()
    .describe("Its certificates are copied whenever a request names it. Null trusts the public CAs"),
  bindDn: lineSchema(500).describe(
    "The account that searches, whose password is `secret`. Empty is anonymous",
  ),
  userBase: lineSchema(500),
  userFilter: lineSchema(1000)
    .includes("{account}", { error: "The filter must hold {account}, which stands for the name typed." })
    .describe("{account} stands for the name that was typed"),
  nameAttribute: attributeSchema,
  emailAttribute: attributeSchema,
  groupBase: lineSchema(500).describe("Empty looks for no groups"),
  groupFilter: lineSchema(1000)
    .regex(/\{(dn|account)\}/, "The filter must hold {dn} or {account}.")
    .describe("{dn} stands for the person's entry, {account} for its name"),
});
export type LdapSettings = z.output<typeof ldapSchema>;

function isIssuer(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username } = new URL(text);
  const isLocal = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);
  return (protocol === "https:" || (protocol === "http:" && isLocal)) && !username && !/[?#]/.test(text);
}

const oidcSchema = z.object({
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

const certificateTrustSchema = z.object({
  trust: z
    .enum(["issuers", "pinned"])
    .describe("An account has a distinguished name, or one exact certificate"),
  issuers: z
    .array(z.string().min(1).max(40_000))
    .max(20)
    .describe("CA certificates: PEM, or any file in base64"),
});

export const typeSettingsSchema = z.object({
  fido: fidoSchema,
  certificate: certificateTrustSchema,
  ldap: ldapSchema,
  oidc: oidcSchema,
});
export type TypeSettings = z.output<typeof typeSettingsSchema>;

export const typeDefaults: TypeSettings = {
  fido: {
    protocol: "fido2",
    requireAccount: false,
    timeout: 120,
    transports: [],
    userVerification: "required",
    acceptRoaming: false,
  },
  certificate: { trust: "issuers", issuers: [] },
  ldap: {
    host: "",
    port: 636,
    tls: "ldaps",
    truststore: null,
    bindDn: "",
    userBase: "",
    userFilter: "(uid={account})",
    nameAttribute: "uid",
    emailAttribute: "mail",
    groupBase: "",
    groupFilter: "(|(member={dn})(uniqueMember={dn})(memberUid={account}))",
  },
  oidc: {
    issuer: "",
    clientId: "",
    scopes: "openid profile email",
    nameClaim: "preferred_username",
    groupsClaim: "groups",
    recentSignIn: true,
  },
};

/** The sections of `TypeSettings` that have no meaning for a type. */
export function foreignSections(type: ServiceType): (keyof TypeSettings)[] {
  return typeSettingsSchema.keyof().options.filter((section) => section !== type);
}

/** Whether another system knows the people, and their groups. */
export function isExternal(type: ServiceType): boolean {
  return type === "ldap" || type === "oidc";
}

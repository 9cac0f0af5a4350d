import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";

const badPort = "Enter a port from 1 to 65535.";
const attributeSchema = z
  .string()
  .trim()
  .regex(/^[a-z][a-z\d-]{0,63}$/i, "Enter the name of an attribute, such as uid.");

export const ldapSchema = z.object({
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

export const ldapDefaults: LdapSettings = {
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
};

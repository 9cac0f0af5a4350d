import type { Client, Entry, SearchOptions } from "ldapts";
import { fieldError, messageOf } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";
import { nameKey } from "@/lib/core/text";
import type { ExternalIdentity } from "../../credentials/external-identity";
import type { ServiceSecrets } from "../../services/service-secrets";
import { overConnection } from "./connect";
import type { LdapSettings } from "./settings";

/** A person's entry, before anything is asked of it that could fail. */
export interface DirectoryEntry extends Pick<ExternalIdentity, "id" | "email"> {
  dn: string;
  name: string | undefined;
}

const untrusted = /^(UNABLE_TO_|SELF_SIGNED|DEPTH_ZERO)/;

function explain(error: unknown, { host, port }: LdapSettings): string {
  const { code } = error as NodeJS.ErrnoException;
  if (typeof code !== "string") return messageOf(error);
  if (untrusted.test(code))
    return `The certificate of ${host} is not trusted (${messageOf(error)}). Choose a truststore with its CA.`;
  if (code === "ECONNRESET" || code.startsWith("ERR_SSL"))
    return `${host}:${port} broke off the connection. Check that the port and the encryption belong together.`;
  return `Cannot talk to ${host}:${port}: ${messageOf(error)}.`;
}

/** Runs `work` as the account that searches. Whatever goes wrong is thrown with a message for an administrator. */
export async function withDirectory<Result>(
  ldap: LdapSettings,
  { secret, trustedCertificates }: ServiceSecrets,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  if (!ldap.host) throw new Error("The directory has no host yet.");
  if (ldap.bindDn && !secret) throw new Error(`${ldap.bindDn} has no password. Enter it again.`);
  return overConnection(ldap, trustedCertificates, async (client) => {
    if (ldap.bindDn) await bindAsSearcher(client, ldap, secret);
    else await client.search("", { scope: "base", attributes: ["1.1"] }).catch(ignoreRefusal);
    return work(client);
  }).catch((cause) => {
    throw new Error(explain(cause, ldap), { cause });
  });
}

export async function bindAsSearcher(
  client: Client,
  { bindDn }: LdapSettings,
  secret: string,
): Promise<void> {
  if (!bindDn) return client.bind("", "").catch(ignoreRefusal);
  if (!(await binds(client, bindDn, secret)))
    throw new Error(`The directory refused ${bindDn} or its password.`);
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof onDemand("ldapts").ResultCodeError)) throw error;
}

/** An empty password would ask for an unauthenticated bind, which succeeds (RFC 4513, section 5.1.2). */
export async function binds(client: Client, dn: string, password: string): Promise<boolean> {
  if (password === "") return false;
  try {
    await client.bind(dn, password);
    return true;
  } catch (error) {
    if (error instanceof onDemand("ldapts").InvalidCredentialsError) return false;
    throw error;
  }
}

/** Each value is escaped (RFC 4515), and none is searched for further placeholders. */
function fillFilter(template: string, values: { account: string; dn: string }): string {
  return template.replace(/\{(account|dn)\}/g, (_, name: "account" | "dn") =>
    onDemand("ldapts").Filter.escape(values[name]),
  );
}

export function requireSoundFilters(ldap: LdapSettings): void {
  for (const field of ["userFilter", "groupFilter"] as const) {
    const filter = fillFilter(ldap[field], { account: "name", dn: "uid=name" });
    try {
      // The parser lets an outer parenthesis stay open.
      if (filter.split("(").length !== filter.split(")").length)
        throw new Error("Its parentheses do not pair up.");
      onDemand("ldapts").FilterParser.parseString(filter);
    } catch (error) {
      throw fieldError(`ldap.${field}`, `This is not an LDAP filter: ${messageOf(error)}`);
    }
  }
}

function valuesOf(entry: Entry, attribute: string): string[] {
  const [, value = []] =
    Object.entries(entry).find(([key]) => key.toLowerCase() === attribute.toLowerCase()) ?? [];
  return [value].flat().map((one) => (typeof one === "string" ? one : one.toString("hex")));
}

async function search(client: Client, base: string, options: SearchOptions): Promise<Entry[]> {
  const { searchEntries } = await client.search(base, options).catch((cause) => {
    if (!(cause instanceof onDemand("ldapts").NoSuchObjectError)) throw cause;
    throw new Error(`The directory has no "${base}", or hides it from the account that searches.`, { cause });
  });
  return searchEntries;
}

/** The one entry that the filter finds for a name. */
export async function findEntry(
  client: Client,
  ldap: LdapSettings,
  account: string,
): Promise<DirectoryEntry | undefined> {
  const { nameAttribute, emailAttribute } = ldap;
  const [entry, ...namesakes] = await search(client, ldap.userBase, {
    filter: fillFilter(ldap.userFilter, { account, dn: "" }),
    attributes: [nameAttribute, emailAttribute, "entryUUID", "objectGUID"],
    explicitBufferAttributes: ["objectGUID"],
    sizeLimit: 2,
  });
  if (!entry || namesakes.length > 0) return undefined;
  const names = valuesOf(entry, nameAttribute);
  return {
    dn: entry.dn,
    // These outlast a rename, and are not given to the next person of the same name.
    id: valuesOf(entry, "entryUUID")[0] ?? valuesOf(entry, "objectGUID")[0] ?? entry.dn.toLowerCase(),
    name: names.find((one) => nameKey(one) === nameKey(account)) ?? names[0],
    email: valuesOf(entry, emailAttribute)[0] ?? null,
  };
}

/** Below OpenLDAP's default limit of 500 entries, and Active Directory's of 1,000. */
const GROUPS_IN_A_PAGE = 250;

/** All of them or an error: a list that was cut could lack the group whose role excludes something. */
async function findGroups(
  client: Client,
  ldap: LdapSettings,
  account: string,
  dn: string,
): Promise<string[]> {
  // With a `sizeLimit` of our own, ldapts would pass over the server's word that it has cut the list.
  const groups = await search(client, ldap.groupBase, {
    filter: fillFilter(ldap.groupFilter, { account, dn }),
    attributes: ["cn"],
    paged: { pageSize: GROUPS_IN_A_PAGE },
  }).catch((cause) => {
    if (!(cause instanceof onDemand("ldapts").SizeLimitExceededError)) throw cause;
    const remedy = "Raise its size limit for the account that searches, or narrow the group filter";
    throw new Error(`${dn} is in more groups than the directory will list. ${remedy}.`, { cause });
  });
  return groups.flatMap((group) => [...valuesOf(group, "cn").filter((cn) => !cn.includes("=")), group.dn]);
}

/** Each group is listed under its `cn` and under its DN. Where no role depends on them, they may be missing. */
export async function readPerson(
  client: Client,
  ldap: LdapSettings,
  { dn, name, ...entry }: DirectoryEntry,
  needsGroups: boolean,
): Promise<ExternalIdentity> {
  if (!name) throw new Error(`${dn} has no attribute ${ldap.nameAttribute}.`);
  const groups = ldap.groupBase ? findGroups(client, ldap, name, dn) : Promise.resolve([]);
  return { ...entry, name, groups: await (needsGroups ? groups : groups.catch(() => [])) };
}

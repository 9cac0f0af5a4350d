import type { Client } from "ldapts";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";
import type { ExternalIdentity } from "../../credentials/external-identity";
import type { LoginService } from "../../services/find-services";
import { readSecrets } from "../../services/service-secrets";
import { bindAsSearcher, binds, findEntry, readPerson, withDirectory } from "./directory";

function askDirectory<Result>(
  ctx: Context,
  { id, name, ldap }: LoginService,
  work: (client: Client, secret: string) => Promise<Result>,
): Promise<Result> {
  return readSecrets(ctx, id).then((secrets) =>
    withDirectory(ldap, secrets, (client) => work(client, secrets.secret)).catch((cause) => {
      const message = `"${name}" cannot be asked just now. Try again later, or tell an administrator.`;
      throw new KeysteadError("unavailable", message, { cause: messageOf(cause) });
    }),
  );
}

/** Resolves to the directory's reason for a refusal. Only an entry that exists can be locked, so that is one too. */
async function refusalOf(client: Client, dn: string, password: string): Promise<string | undefined> {
  try {
    return (await binds(client, dn, password)) ? undefined : "The directory refused the password.";
  } catch (error) {
    if (!(error instanceof onDemand("ldapts").ResultCodeError)) throw error;
    return `The directory refused the sign-in: ${messageOf(error)}`;
  }
}

/** For the time that it takes. Whatever the directory makes of it, the answer is no. */
function bindAsNobody(client: Client, { ldap }: LoginService): Promise<unknown> {
  return refusalOf(client, `cn=nobody in particular,${ldap.userBase}`, "not a password");
}

/**
 * Returns the person, or else the true reason why not. The password is checked before the groups are read, so that
 * a fault there cannot tell members from strangers.
 */
export function authenticateInDirectory(
  ctx: Context,
  service: LoginService,
  account: string,
  password: string,
): Promise<ExternalIdentity | string> {
  const { ldap, rolesFromGroups } = service;
  return askDirectory(ctx, service, async (client, secret) => {
    const entry = await findEntry(client, ldap, account);
    if (!entry)
      return bindAsNobody(client, service).then(
        () => "The directory has no entry of this name, or more than one.",
      );
    const refusal = await refusalOf(client, entry.dn, password);
    if (refusal) return refusal;
    if (ldap.groupBase) await bindAsSearcher(client, ldap, secret);
    return readPerson(client, ldap, entry, rolesFromGroups);
  });
}

/** Takes as long as a wrong password, and fails when that would, but sends no password. */
export function decoyDirectoryBind(ctx: Context, service: LoginService, account: string): Promise<string> {
  return askDirectory(ctx, service, async (client) => {
    await findEntry(client, service.ldap, account);
    await bindAsNobody(client, service);
    return `The account is no member of "${service.name}", so that was not sent the password.`;
  });
}

import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import type { Outsider } from "../proofs/outsider";
import type { LoginService } from "../services/find-services";
import { readSecrets } from "../services/service-secrets";
import { binds, findPerson, withDirectory } from "./directory";

/** Searches, then binds. Returns the person, or else the true reason why not. */
export async function proveInDirectory(
  ctx: Context,
  { id, name, ldap }: LoginService,
  account: string,
  password: string,
): Promise<Outsider | string> {
  return withDirectory(ldap, await readSecrets(ctx, id), async (client) => {
    const person = await findPerson(client, ldap, account);
    if (person)
      return (await binds(client, person.dn, password)) ? person : "The directory refused the password.";
    // For the time that it takes. Whatever the directory makes of it, the answer is no.
    await binds(client, `cn=nobody in particular,${ldap.userBase}`, "not a password").catch(() => false);
    return "The directory has no entry of this name, or more than one.";
  }).catch((cause) => {
    const message = `"${name}" cannot be asked just now. Try again later, or tell an administrator.`;
    throw new KeysteadError("unavailable", message, { cause: messageOf(cause) });
  });
}

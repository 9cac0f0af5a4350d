import { readConfig } from "@/lib/core/config";
import { hostActor } from "@/lib/core/context";
import { openContext } from "@/lib/core/open-context";
import { parseInput } from "@/lib/core/parse-input";
import { atServedUrl } from "@/lib/core/settings/served-url";
import { findAccount } from "@/lib/identity/accounts/find-accounts";
import { createInvitation } from "@/lib/identity/invitations/create-invitation";
import { newInvitationSchema } from "@/lib/identity/invitations/schema";
import { USER_ROLE } from "@/lib/identity/roles/built-in-roles";

export async function invite(
  account: string,
  { role = [], service, email }: { role?: string[]; service?: string; email?: string },
): Promise<void> {
  const input = parseInput(newInvitationSchema, { account, service, email, roles: role });
  const ctx = await openContext(readConfig(process.env), { actor: hostActor, mayCreate: false });
  try {
    const existing = await findAccount(ctx.db.read, input.account);
    const roles = existing || input.roles.length > 0 ? input.roles : [USER_ROLE];
    const { link, expiresAt } = await createInvitation(await atServedUrl(ctx), { ...input, roles });
    const effect = existing
      ? `adds a key to "${existing.name}"`
      : `makes the account "${input.account}" (${roles.join(", ")})`;
    console.error(`This link ${effect}. It works once, until ${expiresAt}.`);
    console.log(link);
  } finally {
    await ctx.db.close();
  }
}

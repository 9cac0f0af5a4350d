import { parseInput } from "@/lib/core/parse-input";
import {
  createInvitation,
  findAccount,
  loadServices,
  pickService,
  takesRoles,
  USER_ROLE,
} from "@/lib/identity";
import { newInvitationSchema } from "@/lib/identity/invitations/schema";
import { onTheHost } from "./on-the-host";

export function invite(
  account: string,
  { role = [], service, email }: { role?: string[]; service?: string; email?: string },
): Promise<void> {
  const input = parseInput(newInvitationSchema, { account, service, email, roles: role });
  return onTheHost(async (ctx) => {
    const existing = await findAccount(ctx.db.read, input.account);
    const services = await loadServices(ctx.db.read);
    const named = input.service && pickService(services, input.service);
    const needsRole = !existing && input.roles.length === 0 && (!named || takesRoles(named));
    const roles = needsRole ? [USER_ROLE] : input.roles;
    const { link, expiresAt } = await createInvitation(ctx, { ...input, roles });
    const effect = existing
      ? `adds a key to "${existing.name}"`
      : `makes the account "${input.account}" (${roles.join(", ") || "no roles of its own"})`;
    console.error(`This link ${effect}. It works once, until ${expiresAt}.`);
    const required = services
      .filter((one) => one.required && !one.disabled && one !== named)
      .map(({ name }) => `"${name}"`);
    if (required.length > 0) {
      console.error(
        `Every login must pass ${required.join(" and ")}. Invite to that with --service, or run \`keystead recover\` if it is broken.`,
      );
    }
    console.log(link);
  });
}

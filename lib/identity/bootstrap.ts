import type { Context } from "@/lib/core/context";
import { isAdministrator } from "@/lib/core/permissions/permission-set";
import { rolesOf } from "./accounts/account-permissions";
import { certaintyOfAdministrators, findAdministrators } from "./accounts/administrators";
import { createSetupInvitation } from "./invitations/create-invitation";
import { permissionSetOfRoles } from "./roles/find-roles";
import { loadServices } from "./services/find-services";

/** How an administrator gets into the portal that is starting. */
export type Bootstrap =
  | { by: "key" }
  | { by: "setup"; link: string }
  /** No administrator has a key that works, usually since the keys were made for `oldHosts`. */
  | { by: "invitation"; account: string; service: string | undefined; oldHosts: string[] };

export async function bootstrapPortal(ctx: Context): Promise<Bootstrap> {
  const setup = await createSetupInvitation(ctx);
  if (setup) return { by: "setup", link: setup.link };
  const [first] = await findAdministrators(ctx.db.read);
  if (!first || (await certaintyOfAdministrators(ctx.db.read, ctx)) > 0) return { by: "key" };

  const memberships = first.memberships.filter((membership) =>
    isAdministrator(permissionSetOfRoles(rolesOf([membership]))),
  );
  const service = (await loadServices(ctx.db.read)).find(
    ({ id, disabled }) => !disabled && memberships.some(({ serviceId }) => serviceId === id),
  );
  const hosts = new Set(first.memberships.flatMap(({ credentials }) => credentials.map((key) => key.rpId)));
  hosts.delete(ctx.config.rpId);
  return { by: "invitation", account: first.name, service: service?.name, oldHosts: [...hosts] };
}

import type { Context } from "@/lib/core/context";
import type { RoleWithApplications } from "../privileges/privileges";
import type { LoginService } from "../services/find-services";
import { furtherSteps } from "./further-steps";
import type { SignInPreview } from "./schema";
import type { SignInAccount } from "./sign-in-status";
import { signInStatus } from "./sign-in-status";

/** What would keep an account, or a new one, from signing in once it has these roles and a credential in the service. */
export function previewSignIn(
  ctx: Context,
  services: LoginService[],
  existing: SignInAccount | null,
  service: LoginService,
  roles: RoleWithApplications[],
  { isInvitation = false } = {},
): SignInPreview {
  const account = existing ?? { disabled: false, blocked: false, memberships: [] };
  const blank = { serviceId: service.id, roles: [], credentials: [], proofs: [] };
  const member = account.memberships.find(({ serviceId }) => serviceId === service.id) ?? blank;
  const memberships = [
    ...account.memberships.filter((other) => other !== member),
    { ...member, roles: [...member.roles, ...roles.map((role) => ({ role }))] },
  ];
  const after = { ...account, memberships };
  const enrolling = [service, ...(isInvitation ? furtherSteps(ctx, services, after, service) : [])];
  return {
    obstacle: signInStatus(
      ctx,
      services,
      after,
      enrolling.map(({ id }) => id),
    ).obstacleIn(service),
  };
}

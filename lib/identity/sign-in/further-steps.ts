import type { Context } from "@/lib/core/context";
import type { LoginService } from "../services/find-services";
import { serviceObstacle } from "./obstacles";
import { type SignInAccount, signInStatus } from "./sign-in-status";

/**
 * The steps that an invitation to `service` enrols too: what the nearest login through it still lacks, in order.
 * A login that would give no role is not completed, so an invitation to a second factor alone stays just that.
 */
export function furtherSteps(
  ctx: Context,
  services: LoginService[],
  account: SignInAccount,
  service: LoginService,
): LoginService[] {
  const [nearest] = signInStatus(ctx, services, account, [service.id])
    .logins.filter(
      ({ path, roles }) =>
        path.some(({ id }) => id === service.id) && (roles.length > 0 || service.rolesFromGroups),
    )
    .sort((a, b) => a.missing.length - b.missing.length);
  return nearest?.missing.filter((step) => !serviceObstacle(ctx.config, step)) ?? [];
}

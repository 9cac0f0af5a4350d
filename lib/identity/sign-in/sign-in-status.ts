import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import { isAdministrator } from "@/lib/core/permissions/permission-set";
import { loginPaths } from "../login/policy";
import { methodOf } from "../methods/methods-by-type";
import { traitsOf } from "../methods/traits-by-type";
import type { RoleWithApplications } from "../privileges/privileges";
import { permissionSetOfRoles } from "../roles/find-roles";
import type { LoginService } from "../services/find-services";
import { isSetUp } from "../services/find-services";
import { evidenceHolds } from "./evidence-holds";
import {
  accountObstacle,
  credentialObstacle,
  keyObstacle,
  noCredential,
  noRole,
  noService,
  serviceObstacle,
  unusedService,
} from "./obstacles";
import type { Obstacle } from "./schema";

// The one answer to "can this account sign in, and with which keys?". It reads nothing but its arguments.

type Surroundings = Pick<Context, "config" | "clock">;

interface Member {
  serviceId: string;
  roles: { role: RoleWithApplications }[];
  credentials: Pick<Rows.Credential, "id" | "rpId" | "backupEligible" | "hasVerified">[];
  proofs: Pick<Rows.Proof, "id" | "realm" | "evidence">[];
}

export interface SignInAccount {
  disabled: boolean;
  blocked: boolean;
  memberships: Member[];
}

/** One sequence of services that the policy accepts, and how the account fares on it. */
export interface Login {
  path: LoginService[];
  roles: RoleWithApplications[];
  rules: PermissionSet;
  /** The services in which the account has nothing that works. */
  missing: LoginService[];
  obstacle: Obstacle | null;
  /** Each step has been seen to work. A subject that somebody typed, for one, has not. */
  proven: boolean;
}

export interface SignInStatus {
  /** Every login of the policy, in its order. */
  logins: Login[];
  /** The one that works, or comes nearest to it. */
  nearest: Login | undefined;
  /** Those of them that the account can complete. */
  possible: Login[];
  /** Why there is none. */
  obstacle: Obstacle | null;
  /** Why a login through this service cannot be completed. */
  obstacleIn(service: LoginService): Obstacle | null;
  /** Why one credential cannot sign in. */
  obstacleOf(credentialId: string): Obstacle | null;
}

/** Whether the membership is in this service, and has a credential that works there. */
export function canPass({ config }: Surroundings, service: LoginService, membership: Member): boolean {
  if (membership.serviceId !== service.id || serviceObstacle(config, service)) return false;
  return (
    membership.credentials.some((key) => !keyObstacle(config, service, key)) ||
    membership.proofs.some((credential) => !credentialObstacle(service, credential))
  );
}

/** A directory links the entry of the account's name at its first sign-in, and only then tells its groups. */
function awaitsExternalIdentity(service: LoginService, membership: Member | undefined): boolean {
  return traitsOf(service).linksByName && isSetUp(service) && membership?.proofs.length === 0;
}

function judgePath(
  ctx: Surroundings,
  account: SignInAccount,
  path: LoginService[],
  enrolling: string[],
): Login {
  const memberOf = ({ id }: LoginService): Member | undefined =>
    account.memberships.find(({ serviceId }) => serviceId === id);
  const isExpected = (service: LoginService): boolean =>
    enrolling.includes(service.id)
      ? !serviceObstacle(ctx.config, service)
      : awaitsExternalIdentity(service, memberOf(service));
  const passes = (service: LoginService): boolean =>
    account.memberships.some((membership) => canPass(ctx, service, membership));
  const missing = path.filter((service) => !passes(service) && !isExpected(service));

  const givingRoles = path.filter(({ secondFactor }) => !secondFactor);
  const roles = givingRoles.flatMap((service) => memberOf(service)?.roles ?? []).map(({ role }) => role);
  const rules = permissionSetOfRoles(roles);
  const hasRole =
    roles.length > 0 || givingRoles.some((service) => service.rolesFromGroups && isExpected(service));
  const roleless = hasRole
    ? undefined
    : givingRoles.find((service) => memberOf(service) && !missing.includes(service));
  const [lacked] = missing;
  const obstacle =
    accountObstacle(account) ??
    (roleless ? noRole(roleless) : null) ??
    (lacked ? (serviceObstacle(ctx.config, lacked) ?? noCredential(lacked)) : null);

  function isProven(service: LoginService): boolean {
    const { credentials = [], proofs = [] } = memberOf(service) ?? {};
    const mustVerify = methodOf(service).keys?.requiresUserVerification(service);
    return (
      credentials.some((key) => !keyObstacle(ctx.config, service, key) && (key.hasVerified || !mustVerify)) ||
      proofs.some(({ evidence }) => evidenceHolds(evidence, service, ctx.clock.now(), isAdministrator(rules)))
    );
  }
  return { path, roles, rules, missing, obstacle, proven: !obstacle && path.every(isProven) };
}

/** `enrolling` has the ids of the services in which the account is about to get a credential. */
export function signInStatus(
  ctx: Surroundings,
  services: LoginService[],
  account: SignInAccount,
  enrolling: string[] = [],
): SignInStatus {
  const isForeign = ({ path }: Login): number =>
    Number(
      !path.some(
        ({ id, secondFactor }) => !secondFactor && account.memberships.some((one) => one.serviceId === id),
      ),
    );
  const logins = loginPaths(services).map((path) => judgePath(ctx, account, path, enrolling));
  const ranked = logins.toSorted(
    (a, b) =>
      Number(!!a.obstacle) - Number(!!b.obstacle) ||
      isForeign(a) - isForeign(b) ||
      a.missing.length - b.missing.length,
  );

  function obstacleIn(service: LoginService): Obstacle | null {
    const through = ranked.find(({ path }) => path.some(({ id }) => id === service.id));
    if (through) return through.obstacle;
    return accountObstacle(account) ?? serviceObstacle(ctx.config, service) ?? unusedService(service);
  }
  function obstacleOf(credentialId: string): Obstacle | null {
    for (const { serviceId, credentials, proofs } of account.memberships) {
      const service = services.find(({ id }) => id === serviceId);
      const key = credentials.find(({ id }) => id === credentialId);
      const credential = proofs.find(({ id }) => id === credentialId);
      if (service && key) return keyObstacle(ctx.config, service, key) ?? obstacleIn(service);
      if (service && credential) return credentialObstacle(service, credential) ?? obstacleIn(service);
    }
    throw new Error("The account has no such credential.");
  }
  const possible = logins.filter(({ obstacle }) => !obstacle);
  const [nearest] = ranked;
  return {
    logins,
    nearest,
    possible,
    obstacle: nearest ? nearest.obstacle : noService,
    obstacleIn,
    obstacleOf,
  };
}

/** How surely one of these logins works: 2 if it has been seen to, 1 if it should, 0 if there is none. */
export function certaintyOf(possible: Login[]): number {
  return Math.max(0, ...possible.map(({ proven }) => (proven ? 2 : 1)));
}

export function withoutCredential<Account extends SignInAccount>(
  account: Account,
  credentialId: string,
): Account {
  const memberships = account.memberships.map((membership) => ({
    ...membership,
    credentials: membership.credentials.filter(({ id }) => id !== credentialId),
    proofs: membership.proofs.filter(({ id }) => id !== credentialId),
  }));
  return { ...account, memberships };
}

import { MINUTE } from "../clock";
import { type Context, requireSession } from "../context";
import { KeysteadError } from "../errors";
import { covers, holds, lacking, type PermissionSet } from "./permission-set";
import type { Permission } from "./tree";

const FRESH_FOR = 5 * MINUTE;

export function requirePermission(ctx: Context, permission: Permission): void {
  if (holds(ctx.actor.rules, permission)) return;
  const lack = ctx.actor.token ? "this API token lacks" : "your roles lack";
  throw new KeysteadError("permission_denied", `This needs the permission ${permission}, which ${lack}.`);
}

/** Nobody gains or hands out permissions that they lack. `action` starts the message, as in "Granting these roles". */
export function requireAllOf(ctx: Context, wanted: PermissionSet[], action: string): void {
  const missing = lacking(ctx.actor.rules, wanted);
  if (missing.length === 0) return;
  const topmost = missing.filter((path) => !missing.some((other) => other !== path && covers(other, path)));
  const named = topmost.includes("*") ? "those of an administrator" : topmost.join(", ");
  throw new KeysteadError("not_grantable", `${action} needs permissions that you lack: ${named}.`);
}

export function requireFreshSignIn(ctx: Context): void {
  if (ctx.clock.now().getTime() - requireSession(ctx).signedInAt.getTime() <= FRESH_FOR) return;
  throw new KeysteadError(
    "fresh_sign_in_required",
    "This needs a sign-in from the last five minutes. Sign in again.",
  );
}

/**
 * For a permission that guards secrets. An API token has it only if it is listed among its scopes, and not through a
 * parent.
 */
export function holdsByName({ actor }: Context, permission: Permission): boolean {
  return holds(actor.rules, permission) && (actor.token?.scopes.includes(permission) ?? true);
}

/**
 * Guards a sensitive action: a session needs a recent sign-in, and an API token needs this exact permission as a scope.
 */
export function requireStepUp(ctx: Context, permission: Permission): void {
  requirePermission(ctx, permission);
  const { source, token } = ctx.actor;
  if (source === "account") requireFreshSignIn(ctx);
  if (!token || token.scopes.includes(permission)) return;
  throw new KeysteadError(
    "permission_denied",
    `This is a sensitive operation, so an API token needs ${permission} itself among its scopes.`,
  );
}

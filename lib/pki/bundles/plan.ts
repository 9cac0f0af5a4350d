import { fieldError } from "@/lib/core/errors";
import type { Host, Passwords, Plan } from "./schema";

// Who talks to whom, and which key pairs that takes.

export type Side = "server" | "client";

export function hostId({ role, name, port }: Host): string {
  return `${role === "server" ? "" : `${role}-`}${name}-${port}`;
}

export function aliasOf(host: Host, side: Side): string {
  return side === "server" ? hostId(host) : `${hostId(host)}-client`;
}

export function withRole({ hosts }: Plan, role: Host["role"]): Host[] {
  return hosts.filter((host) => host.role === role);
}

/** The hosts that connect to this one. */
export function callersOf(plan: Plan, host: Host): Host[] {
  const controllers = withRole(plan, "controller").filter((other) => other !== host);
  if (host.role === "controller") return [...withRole(plan, "joc"), ...controllers];
  return host.role === "agent" ? controllers : [];
}

export function calleesOf(plan: Plan, host: Host): Host[] {
  return plan.hosts.filter((other) => callersOf(plan, other).includes(host));
}

export function sidesOf({ authentication }: Plan, { role }: Host): Side[] {
  const calls = role === "joc" || role === "controller";
  return calls && authentication === "mutual" ? ["server", "client"] : ["server"];
}

export function authorityFor({ authority, clientAuthority }: Plan, side: Side): string {
  return (side === "client" && clientAuthority) || authority;
}

/** A Java client shows a certificate only to a server that trusts its issuer, so a pinned one must be its own. */
export function signsItself({ pinned }: Plan, side: Side): boolean {
  return pinned && side === "client";
}

/** The role and the installation are in the name, since JS7 lets clients in by name. */
export function subjectFor(bundle: string, host: Host, side: Side): string {
  const quoted = `"${bundle.replace(/["\\]/g, "\\$&")}"`;
  const commonName = host.name.length <= 64 ? host.name : host.name.split(".")[0];
  return `CN=${commonName},${host.role === "server" ? "" : `OU=${host.role} ${side},`}OU=${quoted}`;
}

export function requireKeyForTls(field: string, key: { algorithm: string; curve?: string | null }): void {
  if (key.curve === "secp256k1")
    throw fieldError(field, "Java and browsers refuse secp256k1 anywhere in a TLS chain. Choose another.");
}

export function checkPlan(plan: Plan, passwords: Passwords): void {
  requireKeyForTls("key", plan.key);
  const isJs7 = plan.product === "js7";
  const agentIds = withRole(plan, "agent").map(({ agentId, name }) => agentId || name);
  plan.hosts.forEach((host, index) => {
    const refuse = (field: string, message: string): Error => fieldError(`hosts.${index}.${field}`, message);
    if (isJs7 === (host.role === "server"))
      throw refuse("role", isJs7 ? "Choose joc, controller or agent." : "Only JS7 has roles.");
    if (plan.hosts.findIndex(({ name, port }) => name === host.name && port === host.port) !== index)
      throw refuse("port", `${host.name}:${host.port} is listed twice.`);
    const isShared = agentIds.filter((id) => id === (host.agentId || host.name)).length > 1;
    if (host.role === "agent" && plan.authentication === "server" && isShared)
      throw refuse(
        "agentId",
        "Each Agent needs an ID of its own, by which the Controller finds its password.",
      );
  });
  if (isJs7 && ![1, 2].includes(withRole(plan, "controller").length))
    throw fieldError("hosts", "JS7 has one Controller, or two in a cluster.");
  if (isJs7 && ["JOC", "History"].includes(plan.controllerId))
    throw fieldError("controllerId", "JS7 uses this name for one of its own users.");
  if (plan.pinned && plan.clientAuthority)
    throw fieldError("clientAuthority", "Pinned clients sign their own certificates, and need no authority.");
  if (!isJs7 && plan.pinned) throw fieldError("pinned", "Only JS7 bundles can pin certificates.");
  if (plan.product === "tomcat" && passwords.store?.includes("${"))
    throw fieldError(
      "passwords.store",
      "Tomcat would read ${ as the start of a property. Choose another password.",
    );
}

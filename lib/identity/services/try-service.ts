// What a service would do, without saving it.

import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { fieldError, messageOf } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { emit } from "../events";
import { findEntry, readPerson, withDirectory } from "../methods/ldap/directory";
import { checkProvider } from "../methods/oidc/check-provider";
import { rolesOfGroups } from "../roles/group-roles";
import { draftChanges, draftNewService, type ServiceDraft } from "./draft-service";
import { requireService } from "./find-services";
import { newServiceSchema, type ServiceTest, type ServiceTestResult, type ServiceTrial } from "./schema";
import { requireMayChange, requireRolesBehind } from "./service-guards";

export async function draftOfTrial(ctx: Context, { service, changes }: ServiceTrial): Promise<ServiceDraft> {
  const { read } = ctx.db;
  return service
    ? draftChanges(read, ctx, await requireService(read, service), changes)
    : draftNewService(read, ctx, parseInput(newServiceSchema, changes));
}

function tryDirectory({ fields, secrets }: ServiceDraft, account: string, found: string[]): Promise<void> {
  const { ldap, groupRoles } = fields;
  return withDirectory(ldap, secrets, async (client) => {
    const protection = ldap.tls === "none" ? "without encryption" : "and trusted its certificate";
    found.push(`Connected to ${ldap.host}:${ldap.port} ${protection}.`);
    if (ldap.bindDn) found.push(`Signed in as ${ldap.bindDn}.`);
    const entry = await findEntry(client, ldap, account || "nobody in particular");
    found.push(`Searched ${ldap.userBase}.`);
    if (!account) return;
    if (!entry) throw new Error(`The filter finds no entry for "${account}".`);
    const person = await readPerson(client, ldap, entry, true);
    found.push(`Found ${entry.dn}, named ${person.name}, with ${person.email ?? "no mail address"}.`);
    const names = person.groups.filter((group) => !group.includes("="));
    if (ldap.groupBase)
      found.push(`It is in ${counted(names.length, "group")}: ${names.join(", ") || "none"}.`);
    if (!groupRoles.enabled) return;
    const roles = rolesOfGroups("ldap", groupRoles.mappings, person.groups);
    found.push(`Its roles would be: ${roles.join(", ") || "none"}.`);
  });
}

/** Talks to the directory or provider. It takes no person's password, so it cannot serve to guess one. */
export async function testService(ctx: Context, test: ServiceTest): Promise<ServiceTestResult> {
  const draft = await draftOfTrial(ctx, test);
  const { type, ldap, oidc } = draft.fields;
  if (type !== "ldap" && type !== "oidc") throw fieldError("service", "This service talks to no server.");
  await ctx.db.write(async (tx) => {
    // Even with nothing changed, a test reads the directory with the stored password.
    await requireRolesBehind(tx, ctx, draft.id, [draft.before ?? draft.fields], "Testing this service");
    await requireMayChange(tx, ctx, draft);
    const server = type === "ldap" ? `${ldap.host}:${ldap.port}` : oidc.issuer;
    await emit(tx, ctx, "service.tested", draft.fields.name, {
      server,
      changed: draft.changed,
      account: test.account,
    });
  });
  const findings: string[] = [];
  try {
    if (type === "ldap") await tryDirectory(draft, test.account ?? "", findings);
    else await checkProvider(ctx, oidc, draft.secrets, findings);
    return { ok: true, findings, problem: null };
  } catch (error) {
    return { ok: false, findings, problem: messageOf(error) };
  }
}

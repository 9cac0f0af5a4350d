// Roles that follow from a person's groups in a directory or at a provider.

import type { Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import type { ServiceType } from "../methods/service-types";
import { traitsOf } from "../methods/traits-by-type";
import type { LoginService } from "../services/find-services";
import type { Mapping } from "../services/schema";
import { rolesNamed } from "./find-roles";

export function groupsOf(credential: Pick<Rows.Proof, "groups">): string[] {
  return JSON.parse(credential.groups);
}

export function rolesOfGroups(type: ServiceType, mappings: Mapping[], groups: string[]): string[] {
  const { groupKey } = traitsOf({ type });
  const keys = new Set(groups.map(groupKey));
  const roles = mappings.filter(({ group }) => keys.has(groupKey(group))).map(({ role }) => role);
  return [...new Set(roles)];
}

export function refuseRolesIfMapped(service: LoginService, roles: unknown[]): void {
  if (!service.rolesFromGroups || roles.length === 0) return;
  throw fieldError("roles", `In "${service.name}" roles follow from groups, so none can be given here.`);
}

/** The mappings with the ids of their roles in place of names. */
export async function readMappings(tx: Transaction, serviceId: string): Promise<Mapping[]> {
  const rows = await tx.roleMapping.findMany({ where: { serviceId } });
  return rows.map(({ group, roleId }) => ({ group, role: roleId }));
}

/** Gives members, or one of them, exactly the roles of the groups in which they were last seen. */
export async function applyMappings(
  tx: Transaction,
  service: LoginService,
  membershipId?: string,
): Promise<void> {
  if (!service.rolesFromGroups) return;
  const membership = { serviceId: service.id, id: membershipId };
  const mappings = await readMappings(tx, service.id);
  const members = await tx.membership.findMany({ where: membership, include: { proofs: true } });
  const data = members.flatMap(({ id, proofs }) => {
    const roleIds = rolesOfGroups(service.type, mappings, proofs.flatMap(groupsOf));
    return roleIds.map((roleId) => ({ membershipId: id, roleId }));
  });
  await tx.membershipRole.deleteMany({ where: { membership } });
  await tx.membershipRole.createMany({ data });
}

export async function storeMappings(
  tx: Transaction,
  service: LoginService,
  mappings: Mapping[],
): Promise<void> {
  const roles = await rolesNamed(
    tx,
    mappings.map(({ role }) => role),
  );
  const data = roles.flatMap(({ id, name }) =>
    mappings
      .filter(({ role }) => role === name)
      .map(({ group }) => ({ serviceId: service.id, group, roleId: id })),
  );
  await tx.roleMapping.deleteMany({ where: { serviceId: service.id } });
  await tx.roleMapping.createMany({ data });
  await applyMappings(tx, service);
}

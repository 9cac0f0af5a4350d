import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { type ListQuery, type Page, settled, toPage } from "@/lib/core/paging";
import { nameKey, searchText } from "@/lib/core/text";
import { type ConnectionUser, showFormat } from "@/lib/notifications";
import { firstSteps, loginPaths, type PolicyService } from "../login/policy";
import { minPasswordLength } from "../methods/password/password-rules";
import type { ServiceType } from "../methods/service-types";
import { typeOfRow } from "../methods/service-types";
import { traitsOf } from "../methods/traits-by-type";
import type { TypeSettings } from "../methods/type-settings";
import { templateNames } from "../notices/default-templates";
import { MAX_COUNTED } from "../roles/member-count";
import {
  type OfferedService,
  type Service,
  type ServiceFields,
  type ServiceMail,
  serviceMailSchema,
} from "./schema";
import { parseStoredSettings, type StoredSettings } from "./stored-settings";

/** A service without its mails: all that a ceremony needs. */
export interface LoginService extends PolicyService, StoredSettings {
  name: string;
  nameKey: string;
  type: ServiceType;
}

/** Every service, in the order in which they are offered. There are few, and the policy needs them all. */
export async function loadServices(db: Reader): Promise<LoginService[]> {
  // Hand-written, since every login runs it twice.
  const rows = await db.query<
    Omit<Rows.IdentityService, "mail" | "sealedSecret" | "trustedCertificates" | "trustGrantor">
  >`
    SELECT "id", "name", "nameKey", "type", "ordering", "required", "disabled", "secondFactor",
           "secondFactorServiceId", "settings"
    FROM "IdentityService" ORDER BY "ordering", "id"`;
  return rows.map(({ settings, ...row }) => ({
    ...row,
    type: typeOfRow(row),
    ...parseStoredSettings(settings),
  }));
}

/** Whether its members' roles are assigned in the portal. */
export function takesRoles(service: LoginService): boolean {
  return !service.secondFactor && !service.rolesFromGroups;
}

/** A directory or provider is added first and given its address afterwards. Until then it is not offered. */
export function isSetUp(service: TypeSettings & { type: ServiceType }): boolean {
  return traitsOf(service).isSetUp(service);
}

function noSuchService(name: string): KeysteadError {
  return new KeysteadError("not_found", `There is no identity service named "${name}".`);
}

export function pickService(services: LoginService[], name: string): LoginService {
  const key = nameKey(name);
  const service = services.find((candidate) => candidate.nameKey === key);
  if (!service) throw noSuchService(name);
  return service;
}

export function requireEnabled(service: LoginService | undefined): LoginService {
  if (service && !service.disabled) return service;
  const subject = service ? `The service "${service.name}"` : "This service";
  throw new KeysteadError("service_not_offered", `${subject} is switched off.`);
}

export function mailSettingsOf(row: Rows.IdentityService): ServiceMail {
  const mail = JSON.parse(row.mail);
  // What 0.1.0 stored has no format.
  for (const name of templateNames) mail[name].format ??= "html";
  return serviceMailSchema.parse(mail);
}

const details = {
  secondFactorService: { select: { name: true } },
  mappings: { include: { role: true }, orderBy: [{ group: "asc" }, { roleId: "asc" }] },
} satisfies Rows.Prisma.IdentityServiceInclude;

export type ServiceRow = Rows.Prisma.IdentityServiceGetPayload<{ include: typeof details }>;

export function fieldsOf(row: ServiceRow): ServiceFields {
  const { name, ordering, required, disabled, secondFactor } = row;
  const { rolesFromGroups, ...settings } = parseStoredSettings(row.settings);
  const mappings = row.mappings.map(({ group, role }) => ({ group, role: role.name }));
  return {
    name,
    type: typeOfRow(row),
    ordering,
    required,
    disabled,
    secondFactor,
    secondFactorService: row.secondFactorService?.name ?? null,
    ...settings,
    groupRoles: { enabled: rolesFromGroups, mappings },
    mail: mailSettingsOf(row),
  };
}

export async function toService(db: Reader, row: ServiceRow): Promise<Service> {
  const members = await db.membership.count({
    where: { serviceId: row.id },
    orderBy: { userHandle: "asc" },
    take: MAX_COUNTED,
  });
  const fields = fieldsOf(row);
  const mail = {
    ...fields.mail,
    confirmation: showFormat(fields.mail.confirmation),
    adminNotice: showFormat(fields.mail.adminNotice),
    approved: showFormat(fields.mail.approved),
  };
  return { ...fields, mail, members, hasSecret: row.sealedSecret !== null };
}

export function findService(db: Reader, name: string): Promise<ServiceRow | null> {
  return db.identityService.findUnique({ where: { nameKey: nameKey(name) }, include: details });
}

export function findAllServices(db: Reader): Promise<ServiceRow[]> {
  return db.identityService.findMany({ include: details, orderBy: [{ ordering: "asc" }, { id: "asc" }] });
}

export async function requireService(db: Reader, name: string): Promise<ServiceRow> {
  const row = await findService(db, name);
  if (!row) throw noSuchService(name);
  return row;
}

export async function getService(ctx: Context, name: string): Promise<Service> {
  return toService(ctx.db.read, await requireService(ctx.db.read, name));
}

export async function listServices(ctx: Context, query: ListQuery): Promise<Page<Service>> {
  const rows = await findAllServices(ctx.db.read);
  const keyOf = (row: ServiceRow): string => `${String(row.ordering).padStart(7, "0")}.${row.id}`;
  const words = searchText(query.q).split(/\s+/);
  const matching = rows.filter(
    (row) =>
      keyOf(row) > (query.cursor ?? "") &&
      words.every((word) => searchText(row.name, parseStoredSettings(row.settings).label).includes(word)),
  );
  return settled(toPage(matching, query, keyOf, (row) => toService(ctx.db.read, row)));
}

/**
 * What people see of a service. Without a label, the first of each kind goes by that kind, such as "Security key". Any
 * further one goes by its name, so that no two look alike.
 */
function labelOf(services: LoginService[], service: LoginService): string {
  const generic = (one: LoginService): string | null => traitsOf(one).genericLabel(one);
  const isRival = (other: LoginService): boolean =>
    !other.disabled &&
    !other.label &&
    other.secondFactor === service.secondFactor &&
    generic(other) === generic(service);
  return service.label || (services.find(isRival)?.id === service.id && generic(service)) || service.name;
}

export function toOfferedService(services: LoginService[], service: LoginService): OfferedService {
  const { id, name, type, secondFactor, selfRegistration } = service;
  const { protocol, requireAccount, acceptRoaming, timeout } = service.fido;
  return {
    name,
    label: labelOf(services, service),
    type,
    firstStep: firstSteps(services).includes(service) && isSetUp(service),
    secondFactor,
    fido: { protocol, requireAccount, acceptRoaming, timeout },
    takesRoles: takesRoles(service),
    singleFactor:
      !traitsOf(service).usesWebAuthn &&
      !loginPaths(services).some((path) => path.length > 1 && path.includes(service)),
    shortestPassword: minPasswordLength(services, id),
    selfRegistration,
  };
}

export async function listOfferedServices(ctx: Context): Promise<OfferedService[]> {
  const services = await loadServices(ctx.db.read);
  return services.filter(({ disabled }) => !disabled).map((service) => toOfferedService(services, service));
}

export async function listConnectionUsers(db: Reader): Promise<ConnectionUser[]> {
  const rows = await db.identityService.findMany({ select: { name: true, mail: true } });
  return rows.map(({ name, mail }) => ({
    who: `The service "${name}"`,
    connection: JSON.parse(mail).connection ?? "",
  }));
}

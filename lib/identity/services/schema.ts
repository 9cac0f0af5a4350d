import { z } from "zod";
import { changedPaths, changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import {
  defaultMailOptions,
  mailOptionsSchema,
  shownFormat,
  templateSchema,
} from "@/lib/notifications/mail/templates/schema";
import { addressListSchema, asciiDomain } from "@/lib/notifications/shared";
import { fidoSchema } from "../methods/fido/settings";
import { traitsOf } from "../methods/traits-by-type";
import {
  foreignSections,
  serviceTypeSchema,
  typeDefaults,
  typeSettingsSchema,
} from "../methods/type-settings";
import { defaultTemplates } from "../notices/default-templates";

const labelSchema = lineSchema(64).describe(
  "What people see when they register and sign in. Empty for a default",
);

export const selfRegistrationSchema = z.object({
  enabled: z.boolean(),
  domains: z
    .array(
      z
        .string()
        .trim()
        .max(253)
        .overwrite((domain) => domain.replace(/^@/, ""))
        .refine(asciiDomain, "Enter a domain such as example.org."),
    )
    .max(100)
    .describe("Mail domains, matched exactly. Empty accepts any"),
});

const to = addressListSchema.describe("Empty means everyone who may approve");

type MailShape<Shape extends z.ZodRawShape> = typeof mailOptionsSchema.shape & {
  confirmation: z.ZodObject<Shape>;
  adminNotice: z.ZodObject<Shape & { to: typeof to }>;
  approved: z.ZodObject<Shape>;
};

function mailSchemaOf<Shape extends z.ZodRawShape>(
  template: z.ZodObject<Shape>,
): z.ZodObject<MailShape<Shape>> {
  const adminNotice = z.object({ ...template.shape, to });
  return z.object({ ...mailOptionsSchema.shape, confirmation: template, adminNotice, approved: template });
}

export const serviceMailSchema = mailSchemaOf(templateSchema);
export type ServiceMail = z.output<typeof serviceMailSchema>;

const mappingSchema = z.object({
  group: lineSchema(500).min(1, "Enter the name of a group."),
  role: nameSchema,
});
export type Mapping = z.output<typeof mappingSchema>;

const groupRolesSchema = z.object({
  enabled: z.boolean().describe("Roles follow from groups at each login, rather than being assigned here"),
  mappings: z.array(mappingSchema).max(500),
});

/** Every field that can be set. */
const serviceFieldsSchema = z.object({
  name: nameSchema,
  label: labelSchema,
  type: serviceTypeSchema,
  ordering: z.number().int().min(0).max(1_000_000),
  required: z.boolean().describe("Every login must pass this service"),
  disabled: z.boolean(),
  secondFactor: z.boolean().describe("Used only as the second factor of other services"),
  secondFactorService: nameSchema.nullable().describe("The service that must be passed after this one"),
  ...typeSettingsSchema.shape,
  groupRoles: groupRolesSchema,
  selfRegistration: selfRegistrationSchema,
  mail: serviceMailSchema,
});
export type ServiceFields = z.output<typeof serviceFieldsSchema>;

/** The fields, and the rules between them. */
export const validServiceSchema = serviceFieldsSchema.superRefine((service, check) => {
  const refuse = (path: string, message: string): void =>
    check.addIssue({ code: "custom", path: path.split("."), message });
  const { type, groupRoles } = service;
  for (const section of foreignSections(type)) {
    const [changed] = changedPaths(typeDefaults[section], service[section], [section]);
    if (changed) refuse(changed, `This setting is not for a service of the type ${type}.`);
  }
  if (!traitsOf(service).isExternal && (groupRoles.enabled || groupRoles.mappings.length > 0)) {
    refuse("groupRoles.enabled", "Only a directory or a provider knows groups.");
  }
  for (const { path, message } of traitsOf(service).conflicts(service)) refuse(path, message);
  if (service.secondFactor && service.required) {
    refuse("required", "A second factor cannot be required itself. Name it in the services that need it.");
  }
  if (service.secondFactor && service.secondFactorService !== null) {
    refuse("secondFactorService", "A second factor cannot have a second factor of its own.");
  }
});

const members = z
  .number()
  .describe("How many accounts belong to it, counted up to 1,000. Ignored in a request");
const hasSecret = z.boolean().describe("Ignored in a request");

const requestFields = {
  mail: changesSchema(mailSchemaOf(templateSchema.extend(shownFormat))).optional(),
  members: members.optional(),
  hasSecret: hasSecret.optional(),
  secret: z
    .string()
    .max(1000)
    .optional()
    .describe("The bind password or client secret. Left out, it is kept, unless the host or issuer changes"),
};

export const serviceSchema = serviceFieldsSchema.extend({
  mail: mailSchemaOf(templateSchema.omit({ format: true }).extend(shownFormat)),
  members,
  hasSecret,
});
export type Service = z.output<typeof serviceSchema>;

export const serviceChangesSchema = changesSchema(serviceFieldsSchema, requestFields);
export type ServiceChanges = z.output<typeof serviceChangesSchema>;

export const newServiceSchema = changesSchema(serviceFieldsSchema, {
  name: nameSchema,
  type: serviceTypeSchema,
  ...requestFields,
});
export type NewService = z.output<typeof newServiceSchema>;

export const twoFactorServiceSchema = z.strictObject({
  name: nameSchema.max(60, "Use at most 60 characters."),
  label: labelSchema.default(""),
  selfRegistration: selfRegistrationSchema.optional().describe("For both services"),
});
export type TwoFactorService = z.output<typeof twoFactorServiceSchema>;

export const serviceDefaults: Omit<ServiceFields, "name" | "type" | "ordering"> = {
  label: "",
  required: false,
  disabled: false,
  secondFactor: false,
  secondFactorService: null,
  ...typeDefaults,
  groupRoles: { enabled: false, mappings: [] },
  selfRegistration: { enabled: true, domains: [] },
  mail: {
    ...defaultMailOptions,
    ...defaultTemplates,
    adminNotice: { ...defaultTemplates.adminNotice, to: "" },
  },
};

/** What a visitor may know of a service. */
export const offeredServiceSchema = z.object({
  name: z.string(),
  label: z.string().describe("What to show people"),
  type: serviceTypeSchema,
  firstStep: z.boolean().describe("A login can start here"),
  secondFactor: z.boolean(),
  fido: fidoSchema.pick({ protocol: true, requireAccount: true, acceptRoaming: true, timeout: true }),
  takesRoles: z.boolean().describe("False for a second factor, and where roles follow from groups"),
  singleFactor: z.boolean().describe("It is no FIDO service, and can be a whole login"),
  shortestPassword: z.number(),
  selfRegistration: selfRegistrationSchema,
});
export type OfferedService = z.output<typeof offeredServiceSchema>;

/** Changes that are not saved, to a service or for a new one. */
const trialSchema = z.object({
  service: nameSchema.optional().describe("Without it, `changes` describes a new service"),
  changes: serviceChangesSchema.default({}),
});
export type ServiceTrial = z.output<typeof trialSchema>;

export const serviceTestSchema = trialSchema.extend({
  account: lineSchema(254).optional().describe("A name to look up in the directory"),
});
export type ServiceTest = z.output<typeof serviceTestSchema>;

export const serviceTestResultSchema = z.object({
  ok: z.boolean(),
  findings: z.array(z.string()).describe("What went well, in order"),
  problem: z.string().nullable(),
});
export type ServiceTestResult = z.output<typeof serviceTestResultSchema>;

export const policyTrialSchema = trialSchema.extend({
  remove: z.boolean().optional().describe("Preview deleting the service"),
});
export type PolicyTrial = z.output<typeof policyTrialSchema>;

const lockedOutSchema = z.object({
  name: z.string(),
  missing: z
    .array(z.string())
    .describe("Services in which it has nothing that works. Empty if it lacks a role"),
});

export const policyPreviewSchema = z.object({
  paths: z.array(
    z.array(z.object({ name: z.string(), type: serviceTypeSchema, protocol: fidoSchema.shape.protocol })),
  ),
  lockedOut: z.number().describe("How many accounts can sign in now, and could not then"),
  accounts: z.array(lockedOutSchema).describe("The first 50 of them, for a caller who may see accounts"),
  caller: lockedOutSchema.nullable().describe("Set if the caller is one of them"),
  keepsAdministrator: z.boolean().describe("If false, the change would be refused"),
  stoppedTokens: z.number().describe("How many API tokens were made by a login that would not be enough"),
  closedApplications: z.array(z.string()).describe("They demand a service that no login would pass"),
});
export type PolicyPreview = z.output<typeof policyPreviewSchema>;

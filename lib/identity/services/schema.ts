import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { nameSchema } from "@/lib/core/text";
import { addressListSchema, asciiDomain } from "@/lib/mail/addresses";
import { defaultMailOptions, mailOptionsSchema, templateSchema } from "@/lib/mail/templates/schema";
import { defaultTemplates } from "../mails/default-templates";

export const transports = ["usb", "nfc", "ble", "smart-card", "hybrid", "internal"] as const;

const badTimeout = "Enter a whole number of seconds from 1 to 600.";

export const fidoSchema = z.object({
  protocol: z.enum(["fido2", "passkey"]),
  requireAccount: z.boolean().describe("Signing in starts with the account's name"),
  timeout: z.number(badTimeout).int(badTimeout).min(1, badTimeout).max(600, badTimeout),
  transports: z.array(z.enum(transports)).max(20).describe("Empty accepts any. Needs `requireAccount`"),
  userVerification: z
    .enum(["required", "preferred", "discouraged"])
    .describe("FIDO2 fixes this at `required`"),
  acceptRoaming: z
    .boolean()
    .describe("A Passkeys service also takes phones and security keys. FIDO2 ignores this"),
});
export type FidoSettings = z.output<typeof fidoSchema>;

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

export const serviceMailSchema = z.object({
  ...mailOptionsSchema.shape,
  confirmation: templateSchema,
  adminNotice: templateSchema.extend({
    to: addressListSchema.describe("Empty means everyone who may approve"),
  }),
  approved: templateSchema,
});
export type ServiceMail = z.output<typeof serviceMailSchema>;

export const serviceTypeSchema = z.enum(["fido"]);

/** Every field that can be set. */
export const serviceFieldsSchema = z.object({
  name: nameSchema,
  type: serviceTypeSchema,
  ordering: z.number().int().min(0).max(1_000_000),
  required: z.boolean().describe("Every login must pass this service"),
  disabled: z.boolean(),
  secondFactor: z.boolean().describe("Used only as the second factor of other services"),
  secondFactorService: nameSchema.nullable().describe("The service that must be passed after this one"),
  fido: fidoSchema,
  selfRegistration: selfRegistrationSchema,
  mail: serviceMailSchema,
});
export type ServiceFields = z.output<typeof serviceFieldsSchema>;

/** The fields, and the rules between them. */
export const validServiceSchema = serviceFieldsSchema.superRefine((service, check) => {
  const refuse = (path: string, message: string): void =>
    check.addIssue({ code: "custom", path: path.split("."), message });
  const { fido } = service;
  if (fido.protocol === "fido2" && fido.userVerification !== "required") {
    refuse("fido.userVerification", "FIDO2 always requires user verification.");
  }
  if (fido.transports.length > 0 && !fido.requireAccount) {
    refuse("fido.transports", "Transports can be limited only together with Require Account.");
  }
  if (service.secondFactor && service.required) {
    refuse("required", "A second factor cannot be required itself. Name it in the services that need it.");
  }
  if (service.secondFactor && service.secondFactorService !== null) {
    refuse("secondFactorService", "A second factor cannot have a second factor of its own.");
  }
});

const members = z.number().describe("How many accounts belong to it. Ignored in a request");

export const serviceSchema = serviceFieldsSchema.extend({ members });
export type Service = z.output<typeof serviceSchema>;

export const serviceChangesSchema = changesSchema(serviceFieldsSchema, { members: members.optional() });
export type ServiceChanges = z.output<typeof serviceChangesSchema>;

export const newServiceSchema = changesSchema(serviceFieldsSchema, {
  name: nameSchema,
  type: serviceTypeSchema,
  members: members.optional(),
});
export type NewService = z.output<typeof newServiceSchema>;

export const serviceDefaults: Omit<ServiceFields, "name" | "type" | "ordering"> = {
  required: false,
  disabled: false,
  secondFactor: false,
  secondFactorService: null,
  fido: {
    protocol: "fido2",
    requireAccount: false,
    timeout: 120,
    transports: [],
    userVerification: "required",
    acceptRoaming: false,
  },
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
  type: serviceTypeSchema,
  firstStep: z.boolean().describe("A login can start here"),
  secondFactor: z.boolean(),
  fido: fidoSchema.pick({ protocol: true, requireAccount: true, acceptRoaming: true, timeout: true }),
  selfRegistration: selfRegistrationSchema,
});
export type OfferedService = z.output<typeof offeredServiceSchema>;

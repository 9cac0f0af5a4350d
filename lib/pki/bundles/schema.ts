import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { noticesSchema } from "@/lib/pki/authorities/schema";
import { daysSchema, keyTypeSchema } from "@/lib/pki/keystores/entries/schema";

const products = ["js7", "tomcat", "nginx"] as const;
const js7Roles = ["joc", "controller", "agent"] as const;

/** These go into configuration files of five kinds, so they hold nothing that any of them would read as syntax. */
const hostNameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?$/, "Enter a host name in ASCII, or an IPv4 address.");
const js7IdSchema = z
  .string()
  .trim()
  .regex(/^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,99}$/u, "Use letters, digits, dots, hyphens and underscores.");

const portRange = "Enter a port from 1 to 65535.";

const hostSchema = z.strictObject({
  role: z
    .enum([...js7Roles, "server"])
    .default("server")
    .describe("`server` for Tomcat and nginx"),
  name: hostNameSchema,
  port: z.number(portRange).int(portRange).min(1, portRange).max(65_535, portRange),
  alternativeNames: z.array(z.string().max(255)).max(20).default([]),
  agentId: js7IdSchema.or(z.literal("")).default("").describe("By default the host's name"),
});
export type Host = z.output<typeof hostSchema>;

const planSchema = z.object({
  product: z.enum(products),
  authority: nameSchema.min(1, "Choose an authority."),
  authentication: z.enum(["server", "mutual"]).default("mutual"),
  clientAuthority: nameSchema.nullable().default(null).describe("For the clients, if that is another one"),
  pinned: z
    .boolean()
    .default(false)
    .describe("JS7 only: each host trusts its peers' certificates, and no CA"),
  controllerId: js7IdSchema.default("controller"),
  key: keyTypeSchema.default({ algorithm: "EC", curve: "P-256" }),
  days: daysSchema.nullable().default(null).describe("By default the profiles'"),
  hosts: z.array(hostSchema).min(1, "Add at least one host.").max(200),
});
export type Plan = z.output<typeof planSchema>;

const accountPassword = lineSchema(200).min(1).optional();

const passwordsSchema = z
  .strictObject({
    store: z
      .string()
      .regex(/^[ -~]{6,200}$/, "Java needs 6 to 200 characters, all of them ASCII.")
      .optional()
      .describe("For all stores. By default each host gets a random one"),
    joc: accountPassword.describe("Of the Controller's user JOC"),
    history: accountPassword.describe("Of the Controller's user History"),
  })
  .describe("What is left out stays as it is, or is random");
export type Passwords = z.output<typeof passwordsSchema>;

export const bundlePlanSchema = z.strictObject({
  ...planSchema.shape,
  passwords: passwordsSchema.default({}),
  basedOn: z.iso.datetime().optional().describe("The `updatedAt` that the change starts from"),
});
export type BundlePlan = z.output<typeof bundlePlanSchema>;

export const newBundleSchema = bundlePlanSchema.omit({ basedOn: true }).extend({ name: nameSchema });
export type NewBundle = z.output<typeof newBundleSchema>;

export const bundleSummarySchema = z.object({
  name: z.string(),
  product: planSchema.shape.product,
  authority: z.string(),
  authentication: z.enum(["server", "mutual"]),
  hosts: z.array(z.string()),
  updatedAt: z.iso.datetime(),
});
export type BundleSummary = z.output<typeof bundleSummarySchema>;

const hostViewSchema = hostSchema.extend({
  id: z.string(),
  notAfter: z.iso
    .datetime()
    .nullable()
    .describe("Of its first certificate to end. Null if an entry is missing"),
  revoked: z.boolean(),
  caller: z.string().nullable().describe("The alias of a key pair that may connect to it"),
  checkPath: z.string(),
});
export type HostView = z.output<typeof hostViewSchema>;

export const bundleSchema = z.object({
  name: z.string(),
  keystore: z.string().describe("The store that holds its keys"),
  plan: planSchema,
  hosts: z.array(hostViewSchema),
  updatedAt: z.iso.datetime(),
});
export type BundleView = z.output<typeof bundleSchema>;

export const savedBundleSchema = bundleSchema.extend({ notices: noticesSchema });
export type SavedBundle = z.output<typeof savedBundleSchema>;

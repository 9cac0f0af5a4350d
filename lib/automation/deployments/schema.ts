import { z } from "zod";
import { orderSummarySchema } from "@/lib/automation/orders/schema";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { passwordSchema } from "@/lib/formats/files/schema";
import { storeFormats } from "@/lib/formats/keystore/formats";
import { addressListSchema } from "@/lib/notifications/shared";

const absolute = "Enter an absolute path, such as /etc/nginx/tls/site.pem.";

const settingsSchema = z.object({
  alias: lineSchema(1000).describe(
    "The keystore's key pair. Without one, its trusted certificates are deployed",
  ),
  bundleHost: lineSchema(400).describe("The id of one of the bundle's hosts"),
  format: z.enum(storeFormats).describe("A bundle has its own"),
  path: lineSchema(1000).regex(/^\/./, absolute).describe("The file, or a bundle's folder"),
  keyPath: lineSchema(1000)
    .regex(/^(\/.+)?$/, absolute)
    .describe("With PEM, a file of its own for the key"),
  owner: lineSchema(130).regex(/^(\w[\w.$-]*)?(:\w[\w.$-]*)?$/, "Write USER or USER:GROUP."),
  mode: z.string().regex(/^0?[0-7]{3}$/, "Write the mode in octal, such as 0640."),
  sudo: z.boolean().describe("Place the files through `sudo -n`"),
  reload: z.string().max(10_000).describe("A command that makes the service read the files"),
  check: lineSchema(300)
    .refine(
      (check) => check === "" || (/^[^/@?#]+:\d+$/.test(check) && URL.canParse(`tls://${check}`)),
      "Write HOST:PORT.",
    )
    .describe("`HOST:PORT`, where the portal must then be served the new certificate"),
  serverName: lineSchema(253)
    .regex(/^[\w.-]*$/, "Enter a host name.")
    .describe("The name to ask for there, if it is not that host"),
  checkSeconds: z
    .number("Enter a number of seconds.")
    .int()
    .min(1)
    .max(540)
    .describe("How long the service may take"),
  automatic: z.boolean().describe("Renew in time, and deploy each new certificate"),
  renewDays: z
    .number("Enter a number of days.")
    .int()
    .min(1)
    .max(3650)
    .describe("Days before the end, but no more than a third of the lifetime"),
  newKey: z.boolean().describe("Renew with a new key"),
  notify: addressListSchema.describe("If empty, everyone who may run orders"),
});
export type Settings = z.output<typeof settingsSchema>;

const fieldsSchema = settingsSchema.extend({
  name: nameSchema,
  host: z.string().min(1, "Choose a host."),
  keystore: z.string().describe("Either this, or `bundle`"),
  bundle: z.string(),
  replaceKey: z
    .boolean()
    .describe(
      "Let a file without a private key replace one with. It is switched off again once that is deployed",
    ),
});
export type DeploymentFields = z.output<typeof fieldsSchema>;

const password = passwordSchema
  .optional()
  .describe("Of the file, for every format but PEM. Dropped when the host changes");

export const deploymentChangesSchema = changesSchema(fieldsSchema, { password });
export type DeploymentChanges = z.output<typeof deploymentChangesSchema>;

export const newDeploymentSchema = z.strictObject({
  ...fieldsSchema.partial().shape,
  ...fieldsSchema.pick({ name: true, host: true, path: true }).shape,
  password,
});
export type NewDeployment = z.output<typeof newDeploymentSchema>;

export const deploymentRunSchema = z.strictObject({
  renew: z.boolean().default(false).describe("Renew the certificate first"),
});

export const deploymentViewSchema = fieldsSchema.extend({
  state: z
    .enum(["new", "served", "deployed", "outdated", "not-served"])
    .describe("`deployed` has no address to check; `outdated` means that the store has a newer certificate"),
  hasPassword: z.boolean(),
  saveAgain: z
    .string()
    .nullable()
    .describe("Why it releases or renews less than it should, until it is saved again"),
  certificate: z
    .object({ sha256: z.string(), serial: z.string(), notAfter: z.iso.datetime() })
    .nullable()
    .describe("In the store now"),
  renewsAt: z.iso.datetime().nullable().describe("Null if that is off, or if another CA has issued it"),
  deployedAt: z.iso.datetime().nullable(),
  checkedAt: z.iso.datetime().nullable(),
  checkFault: z.string().nullable(),
  lastOrder: orderSummarySchema.nullable(),
});
export type DeploymentView = z.output<typeof deploymentViewSchema>;

import { z } from "zod";
import { changeSchema } from "@/lib/core/configuration/schema";
import { nameSchema } from "@/lib/core/text";
import { MAX_FILE_BYTES } from "./limits";

const fileSchema = z
  .string()
  .min(1, "Choose a file that is not empty.")
  .max(Math.ceil(MAX_FILE_BYTES / 3) * 4, "A file can have at most 2 MiB.")
  .describe("The text as it is, or the file in base64 on one line");

const dryRun = z.boolean().default(false).describe("Check everything and report, but change nothing");

export const applyRequestSchema = z.object({
  file: fileSchema,
  secrets: z
    .record(z.string(), z.string().max(1000))
    .default({})
    .describe(
      "Values for the file's references. The portal never reads its own environment or disk for them",
    ),
  dryRun,
});

export const appliedSchema = z.object({
  changes: z.array(changeSchema),
  missingSecrets: z
    .array(z.string())
    .describe("References that need a value. Only a dry run gets past these"),
});
export type Applied = z.output<typeof appliedSchema>;

export const importOptionsSchema = z.object({
  service: nameSchema
    .nullish()
    .describe("The service that accounts join, or that FIDO settings are for. Roles need none"),
  invitations: z
    .enum(["none", "links", "mail"])
    .default("none")
    .describe("For each account that cannot sign in to the service yet. `mail` also sends them"),
  dryRun,
});
export type ImportOptions = z.output<typeof importOptionsSchema>;

export const importRequestSchema = importOptionsSchema.extend({ file: fileSchema });

export const importReportSchema = z.object({
  kind: z.enum(["accounts", "roles", "fido-settings"]),
  changes: z.array(changeSchema),
  ignored: z.array(z.string()).describe("What the file holds that has no meaning here"),
  invitations: z
    .array(z.object({ account: z.string(), email: z.string().nullable(), link: z.string() }))
    .describe("Empty after a dry run"),
});
export type ImportReport = z.output<typeof importReportSchema>;

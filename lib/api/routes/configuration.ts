import { labelOf } from "@/lib/core/configuration/secret-references";
import {
  applyConfiguration,
  bytesOfUpload,
  exportConfiguration,
  importFile,
  MAX_FILE_BYTES,
} from "@/lib/operations/configuration";
import {
  appliedSchema,
  applyRequestSchema,
  importReportSchema,
  importRequestSchema,
} from "@/lib/operations/configuration/schema";
import { Download } from "../download";
import { route } from "../route";

const upload = { access: "configuration:apply", fresh: true, maxBodyBytes: 2 * MAX_FILE_BYTES } as const;

export const configurationRoutes = [
  route({
    method: "get",
    path: "/configuration",
    summary: "Download settings, roles, mail connections, services and templates as YAML, without secrets",
    access: "configuration:export",
    answer: "file",
    run: async ({ ctx }) =>
      new Download("keystead.yaml", "application/yaml", Buffer.from(await exportConfiguration(ctx))),
  }),
  route({
    method: "post",
    path: "/configuration",
    summary:
      "Apply a configuration file, all or nothing. Each change needs the permission that it needs elsewhere",
    ...upload,
    body: applyRequestSchema,
    answer: appliedSchema,
    run({ ctx, body }) {
      const values = new Map(Object.entries(body.secrets));
      const file = bytesOfUpload(body.file);
      return applyConfiguration(ctx, file, (reference) => values.get(labelOf(reference)) || undefined, body);
    },
  }),
  route({
    method: "post",
    path: "/imports",
    summary: "Import JS7's accounts, roles or FIDO settings, or accounts from CSV, all or nothing",
    ...upload,
    body: importRequestSchema,
    answer: importReportSchema,
    run: ({ ctx, body }) => importFile(ctx, bytesOfUpload(body.file), body),
  }),
] as const;

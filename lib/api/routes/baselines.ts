import { UPLOAD_BODY_BYTES } from "@/lib/formats/files/schema";
import {
  certificateOf,
  createBaseline,
  deleteBaseline,
  getBaseline,
  getReport,
  listBaselines,
  listReports,
  recordReport,
  registryOf,
  replaceRegistry,
  updateBaseline,
} from "@/lib/pki/integrity";
import {
  baselineChangesSchema,
  baselineQuerySchema,
  baselineSchema,
  newBaselineSchema,
  newRegistrySchema,
  newReportSchema,
  reportQuerySchema,
  reportSchema,
  reportSummarySchema,
} from "@/lib/pki/integrity/baselines/schema";
import { Download } from "../download";
import { listRoute, route } from "../route";

const changing = { access: "pki:integrity:manage", answer: baselineSchema } as const;

export const baselineRoutes = [
  listRoute({
    path: "/baselines",
    summary: "List the baselines, each with its last result",
    access: "pki:integrity:view",
    query: baselineQuerySchema,
    item: baselineSchema,
    run: ({ ctx, query }) => listBaselines(ctx, query),
  }),
  route({
    ...changing,
    method: "post",
    path: "/baselines",
    summary: "Keep a signed registry and its certificate as a baseline",
    body: newBaselineSchema,
    maxBodyBytes: UPLOAD_BODY_BYTES,
    status: 201,
    run: ({ ctx, body }) => createBaseline(ctx, body),
  }),
  route({
    method: "get",
    path: "/baselines/:name",
    summary: "Read a baseline",
    access: "pki:integrity:view",
    answer: baselineSchema,
    run: ({ ctx, params }) => getBaseline(ctx, params.name),
  }),
  route({
    ...changing,
    method: "patch",
    path: "/baselines/:name",
    summary: "Change a baseline's name, schedule or alerts",
    body: baselineChangesSchema,
    run: ({ ctx, params, body }) => updateBaseline(ctx, params.name, body),
  }),
  route({
    method: "delete",
    path: "/baselines/:name",
    summary: "Delete a baseline and its history",
    access: "pki:integrity:manage",
    run: ({ ctx, params }) => deleteBaseline(ctx, params.name),
  }),
  route({
    method: "get",
    path: "/baselines/:name/registry",
    summary: "Download the registry as it was uploaded",
    access: "pki:integrity:view",
    answer: "file",
    run: async ({ ctx, params: { name } }) =>
      new Download(`${name}.registry`, "application/octet-stream", await registryOf(ctx, name)),
  }),
  route({
    ...changing,
    method: "put",
    path: "/baselines/:name/registry",
    summary: "Replace the registry, after a change that was meant",
    body: newRegistrySchema,
    maxBodyBytes: UPLOAD_BODY_BYTES,
    run: ({ ctx, params, body }) => replaceRegistry(ctx, params.name, body),
  }),
  route({
    method: "get",
    path: "/baselines/:name/certificate",
    summary: "Download the signer's certificate",
    access: "pki:integrity:view",
    answer: "file",
    run: async ({ ctx, params: { name } }) =>
      new Download(`${name}.crt`, "application/x-pem-file", await certificateOf(ctx, name)),
  }),
  listRoute({
    path: "/baselines/:name/reports",
    summary: "List a baseline's reports, newest first",
    access: "pki:integrity:view",
    query: reportQuerySchema,
    item: reportSummarySchema,
    run: ({ ctx, params, query }) => listReports(ctx, params.name, query),
  }),
  route({
    method: "post",
    path: "/baselines/:name/reports",
    summary: "Report a check, as `keystead integrity check --report` does",
    access: "pki:integrity:report",
    body: newReportSchema,
    maxBodyBytes: 4 * 1024 * 1024,
    answer: reportSchema,
    status: 201,
    run: ({ ctx, params, body }) => recordReport(ctx, params.name, body),
  }),
  route({
    method: "get",
    path: "/baselines/:name/reports/:id",
    summary: "Read a report with its findings",
    access: "pki:integrity:view",
    answer: reportSchema,
    run: ({ ctx, params }) => getReport(ctx, params.name, params.id),
  }),
] as const;

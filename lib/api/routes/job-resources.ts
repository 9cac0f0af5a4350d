import {
  createResource,
  deleteJobFile,
  deleteResource,
  listJobFiles,
  listResources,
  readResourceSource,
  replaceResource,
  storeJobFile,
} from "@/lib/automation/workflows";
import {
  jobFileSchema,
  jobFileUploadSchema,
  newSourceSchema,
  resourceViewSchema,
  SOURCE_BODY_BYTES,
  sourceChangeSchema,
  sourceViewSchema,
} from "@/lib/automation/workflows/store/schema";
import { listQuerySchema } from "@/lib/core/paging";
import { UPLOAD_BODY_BYTES } from "@/lib/formats/files/schema";
import { listRoute, route } from "../route";
import { managing, viewing } from "./workflows";

const saving = { ...managing, maxBodyBytes: SOURCE_BODY_BYTES, answer: resourceViewSchema } as const;

export const jobResourceRoutes = [
  listRoute({
    ...viewing,
    path: "/job-resources",
    summary: "List job resources, without their values",
    query: listQuerySchema,
    item: resourceViewSchema,
    run: ({ ctx, query }) => listResources(ctx, query),
  }),
  route({
    ...saving,
    method: "post",
    path: "/job-resources",
    summary: "Upload a job resource",
    body: newSourceSchema,
    status: 201,
    run: ({ ctx, body }) => createResource(ctx, body),
  }),
  route({
    ...managing,
    method: "post",
    path: "/job-resources/:name/export",
    summary: "Read a job resource's file, with any passwords in it",
    answer: sourceViewSchema,
    run: ({ ctx, params }) => readResourceSource(ctx, params.name),
  }),
  route({
    ...saving,
    method: "put",
    path: "/job-resources/:name",
    summary: "Replace a job resource's file",
    body: sourceChangeSchema,
    run: ({ ctx, params, body }) => replaceResource(ctx, params.name, body),
  }),
  route({
    ...managing,
    method: "delete",
    path: "/job-resources/:name",
    summary: "Delete a job resource",
    run: ({ ctx, params }) => deleteResource(ctx, params.name),
  }),
  listRoute({
    ...viewing,
    path: "/job-files",
    summary: "List the files that jobs can read",
    query: listQuerySchema,
    item: jobFileSchema,
    run: ({ ctx, query }) => listJobFiles(ctx, query),
  }),
  route({
    ...managing,
    method: "put",
    path: "/job-files/:name",
    summary: "Store or replace a key file, credential store, script or attachment",
    maxBodyBytes: UPLOAD_BODY_BYTES,
    body: jobFileUploadSchema,
    answer: jobFileSchema,
    run: ({ ctx, params, body }) => storeJobFile(ctx, params.name, body),
  }),
  route({
    ...managing,
    method: "delete",
    path: "/job-files/:name",
    summary: "Delete a job file",
    run: ({ ctx, params }) => deleteJobFile(ctx, params.name),
  }),
] as const;

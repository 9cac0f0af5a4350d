import {
  changeTriggers,
  createWorkflow,
  deleteWorkflow,
  getWorkflow,
  listWorkflows,
  readWorkflowSource,
  replaceWorkflow,
} from "@/lib/automation/workflows";
import {
  newSourceSchema,
  SOURCE_BODY_BYTES,
  sourceChangeSchema,
  sourceViewSchema,
  triggerChangesSchema,
  workflowSummarySchema,
  workflowViewSchema,
} from "@/lib/automation/workflows/store/schema";
import { listQuerySchema } from "@/lib/core/paging";
import { listRoute, route } from "../route";

export const viewing = { access: "automation:workflows:view" } as const;
export const managing = { access: "automation:workflows:manage", fresh: true } as const;
const saving = { ...managing, maxBodyBytes: SOURCE_BODY_BYTES, answer: workflowViewSchema } as const;

export const workflowRoutes = [
  listRoute({
    ...viewing,
    path: "/workflows",
    summary: "List workflows",
    query: listQuerySchema,
    item: workflowSummarySchema,
    run: ({ ctx, query }) => listWorkflows(ctx, query),
  }),
  route({
    ...saving,
    method: "post",
    path: "/workflows",
    summary: "Upload a JS7 workflow",
    body: newSourceSchema,
    status: 201,
    run: ({ ctx, body }) => createWorkflow(ctx, body),
  }),
  route({
    ...viewing,
    method: "get",
    path: "/workflows/:name",
    summary: "Read a workflow's steps, variables and triggers",
    answer: workflowViewSchema,
    run: ({ ctx, params }) => getWorkflow(ctx, params.name),
  }),
  route({
    ...managing,
    method: "post",
    path: "/workflows/:name/export",
    summary: "Read a workflow's file, with any passwords in it",
    answer: sourceViewSchema,
    run: ({ ctx, params }) => readWorkflowSource(ctx, params.name),
  }),
  route({
    ...saving,
    method: "put",
    path: "/workflows/:name",
    summary: "Replace a workflow's file",
    body: sourceChangeSchema,
    run: ({ ctx, params, body }) => replaceWorkflow(ctx, params.name, body),
  }),
  route({
    ...managing,
    method: "patch",
    path: "/workflows/:name/triggers",
    summary: "Set what starts a workflow, and who hears of a failure",
    body: triggerChangesSchema,
    answer: workflowViewSchema,
    run: ({ ctx, params, body }) => changeTriggers(ctx, params.name, body),
  }),
  route({
    ...managing,
    method: "delete",
    path: "/workflows/:name",
    summary: "Delete a workflow. Its orders stay",
    run: ({ ctx, params }) => deleteWorkflow(ctx, params.name),
  }),
] as const;

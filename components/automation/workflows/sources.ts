import { api, call } from "@/components/api/client";
import { saveFile } from "@/components/api/download";
import type { NewSource, SourceChange, SourceView } from "@/lib/automation/workflows/store/schema";

/** Workflows and job resources are both JSON files that are uploaded, edited and downloaded. */
export interface SourceKind {
  noun: string;
  extension: string;
  /** What a new one starts from. */
  example: object;
  create(json: NewSource): Promise<{ name: string }>;
  read(name: string): Promise<SourceView>;
  replace(name: string, json: SourceChange): Promise<unknown>;
}

export const workflowPath = (name: string): string => `/workflows/${encodeURIComponent(name)}`;

export const workflowSources: SourceKind = {
  noun: "workflow",
  extension: ".workflow.json",
  example: {
    TYPE: "Workflow",
    title: "",
    instructions: [{ TYPE: "Execute.Named", jobName: "first" }],
    jobs: { first: { agentName: "web-1", executable: { TYPE: "ShellScriptExecutable", script: "uptime" } } },
  },
  create: (json) => call(api.workflows.$post, { json }),
  read: (name) => call(api.workflows[":name"].export.$post, { param: { name } }),
  replace: (name, json) => call(api.workflows[":name"].$put, { param: { name }, json }),
};

export const resourceSources: SourceKind = {
  noun: "job resource",
  extension: ".jobresource.json",
  example: { TYPE: "JobResource", arguments: { region: "'north'" }, env: { REGION: "$region" } },
  create: (json) => call(api["job-resources"].$post, { json }),
  read: (name) => call(api["job-resources"][":name"].export.$post, { param: { name } }),
  replace: (name, json) => call(api["job-resources"][":name"].$put, { param: { name }, json }),
};

export async function downloadSource(kind: SourceKind, name: string): Promise<void> {
  saveFile(new Blob([(await kind.read(name)).source], { type: "application/json" }), name + kind.extension);
}

import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey, searchText } from "@/lib/core/text";
import { DEFAULT_CONNECTION } from "@/lib/notifications";
import { type JobResource, resourceNamesOf, type Workflow } from "../definition/model";
import { readJobResource } from "../definition/read-workflow";
import { emit } from "../events";
import type { NewSource, ResourceView, SourceChange, SourceView } from "./schema";
import { openSource, readUpload, requireVersion, sealSource } from "./sources";
import { markBy, type TrustMark, wouldKeepMark } from "./trust-mark";

function findResource(db: Reader, name: string): Promise<Rows.JobResource | null> {
  return db.jobResource.findUnique({ where: { nameKey: nameKey(name) } });
}

async function requireResource(db: Reader, name: string): Promise<Rows.JobResource> {
  const row = await findResource(db, name);
  if (!row) throw new KeysteadError("not_found", `There is no job resource named "${name}".`);
  return row;
}

function toView(ctx: Context, row: Rows.JobResource): ResourceView {
  const resource = readJobResource(openSource(ctx, "JobResource", row));
  const names = { arguments: Object.keys(resource.arguments), env: Object.keys(resource.env) };
  return { name: row.name, ...names, version: row.version, updatedAt: row.updatedAt.toISOString() };
}

export async function listResources(ctx: Context, query: ListQuery): Promise<Page<ResourceView>> {
  const rows = await ctx.db.read.jobResource.findMany(byName(query));
  return toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toView(ctx, row),
  );
}

/** Those of a workflow's job resources that exist. */
export async function loadResources(
  ctx: Context,
  workflow: Workflow,
  db: Reader = ctx.db.read,
): Promise<{ resources: Map<string, JobResource>; marks: TrustMark[] }> {
  // JS7's mail jobs name this resource. Left empty, it lets them use the portal's mail connection.
  const resources = new Map<string, JobResource>([[DEFAULT_CONNECTION, { arguments: {}, env: {} }]]);
  const marks: TrustMark[] = [];
  for (const name of resourceNamesOf(workflow)) {
    const row = await findResource(db, name);
    if (!row) continue;
    resources.set(name, readJobResource(openSource(ctx, "JobResource", row)));
    marks.push(row);
  }
  return { resources, marks };
}

function columnsOf(
  ctx: Context,
  id: string,
  name: string,
  upload: string,
): Pick<Rows.JobResource, "sealedSource" | keyof TrustMark | "updatedAt" | "search"> {
  const [source, resource] = readUpload(upload, readJobResource);
  return {
    sealedSource: sealSource(ctx, "JobResource", id, source),
    ...markBy(ctx),
    updatedAt: ctx.clock.now(),
    search: searchText(name, ...Object.keys({ ...resource.arguments, ...resource.env }).slice(0, 200))
      .replaceAll("\0", "")
      .toWellFormed(),
  };
}

export function createResource(ctx: Context, { name, source }: NewSource): Promise<ResourceView> {
  const id = newId();
  const data = { id, name, nameKey: nameKey(name), version: 1, ...columnsOf(ctx, id, name, source) };
  return ctx.db.write(async (tx) => {
    await requireFreeName(tx.jobResource, "a job resource", name);
    await emit(tx, ctx, "job-resource.created", name);
    return toView(ctx, await tx.jobResource.create({ data }));
  });
}

export async function readResourceSource(ctx: Context, name: string): Promise<SourceView> {
  const row = await requireResource(ctx.db.read, name);
  await ctx.db.write((tx) => emit(tx, ctx, "job-resource.read", row.name, { version: row.version }));
  return { source: openSource(ctx, "JobResource", row), version: row.version };
}

export function replaceResource(
  ctx: Context,
  name: string,
  { source, basedOn }: SourceChange,
): Promise<ResourceView> {
  return ctx.db.write(async (tx) => {
    const row = await requireResource(tx, name);
    requireVersion(row, basedOn);
    const data = { ...columnsOf(ctx, row.id, row.name, source), version: row.version + 1 };
    const isSame =
      openSource(ctx, "JobResource", { ...row, ...data }) === openSource(ctx, "JobResource", row);
    if (isSame && wouldKeepMark(ctx, row)) return toView(ctx, row);
    await emit(tx, ctx, "job-resource.updated", row.name, { version: data.version });
    return toView(ctx, await tx.jobResource.update({ where: { id: row.id }, data }));
  });
}

export function deleteResource(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireResource(tx, name);
    await tx.jobResource.delete({ where: { id: row.id } });
    await emit(tx, ctx, "job-resource.deleted", row.name);
  });
}

import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import type { SealedPlace } from "@/lib/core/sealing";
import { nameKey, nameSchema, searchText } from "@/lib/core/text";
import { emit } from "../events";
import { jobFailure } from "../expressions/values";
import type { FilePurpose } from "../jobs/runtime";
import type { JobFile, JobFileUpload } from "./schema";
import { uploadedBytes } from "./sources";
import { markBy, type TrustMark, wouldKeepMark } from "./trust-mark";

const placeOf = (id: string): SealedPlace => `JobFile.sealedContent:${id}`;
const omit = { sealedContent: true } as const;

function toJobFile({ name, purpose, size, updatedAt }: Omit<Rows.JobFile, "sealedContent">): JobFile {
  return { name, purpose: purpose as FilePurpose, size, updatedAt: updatedAt.toISOString() };
}

export async function listJobFiles(ctx: Context, query: ListQuery): Promise<Page<JobFile>> {
  return toPage(
    await ctx.db.read.jobFile.findMany({ ...byName(query), omit }),
    query,
    (row) => row.nameKey,
    toJobFile,
  );
}

/** Adds or replaces. No route gives a file back. */
export async function storeJobFile(
  ctx: Context,
  given: string,
  { purpose, file }: JobFileUpload,
): Promise<JobFile> {
  const name = nameSchema.safeParse(given).data;
  if (!name || /[\\/;]/.test(name))
    throw fieldError("name", "Enter the file's name, without a folder, in at most 64 characters.");
  const [content, id] = [uploadedBytes(file), newId()];
  const data = {
    id,
    name,
    purpose,
    nameKey: nameKey(name),
    size: content.length,
    sealedContent: ctx.sealer.seal(placeOf(id), content),
    ...markBy(ctx),
    updatedAt: ctx.clock.now(),
    search: searchText(name),
  };
  return ctx.db.write(async (tx) => {
    const old = await tx.jobFile.findUnique({ where: { nameKey: data.nameKey } });
    const isSame =
      old?.name === name &&
      old.purpose === purpose &&
      ctx.sealer.open(placeOf(old.id), old.sealedContent).equals(content);
    if (isSame && wouldKeepMark(ctx, old)) return toJobFile(old);
    const { count } = await tx.jobFile.deleteMany({ where: { nameKey: data.nameKey } });
    await emit(tx, ctx, count > 0 ? "job-file.replaced" : "job-file.created", name, { purpose });
    return toJobFile(await tx.jobFile.create({ data, omit }));
  });
}

export function deleteJobFile(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const { count } = await tx.jobFile.deleteMany({ where: { nameKey: nameKey(name) } });
    if (count === 0) throw new KeysteadError("not_found", `There is no job file named "${name}".`);
    await emit(tx, ctx, "job-file.deleted", name);
  });
}

/** A path in a job refers to the stored file of that name, whatever its folder. */
export async function readJobFile(
  ctx: Context,
  path: string,
  purpose: FilePurpose,
): Promise<TrustMark & { content: Buffer }> {
  const name = path.replace(/^.*[\\/]/s, "").replaceAll("\0", "");
  const row = await ctx.db.read.jobFile.findUnique({ where: { nameKey: nameKey(name) } });
  if (!row)
    throw jobFailure(
      `There is no job file "${name}". The portal reads nothing from its own disk: upload it.`,
    );
  if (purpose === "content" && row.purpose !== "content")
    throw jobFailure(`"${row.name}" is a credential, so it is neither run nor mailed.`);
  return {
    content: ctx.sealer.open(placeOf(row.id), row.sealedContent),
    trusted: row.trusted,
    grantor: row.grantor,
  };
}

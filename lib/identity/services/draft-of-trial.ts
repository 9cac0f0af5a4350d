import type { Context } from "@/lib/core/context";
import { parseInput } from "@/lib/core/parse-input";
import { draftChanges, draftNewService } from "./draft-service";
import { requireService } from "./find-services";
import type { ServiceTrial } from "./schema";
import { newServiceSchema } from "./schema";
import type { ServiceDraft } from "./service-draft";

export async function draftOfTrial(ctx: Context, { service, changes }: ServiceTrial): Promise<ServiceDraft> {
  const { read } = ctx.db;
  return service
    ? draftChanges(read, ctx, await requireService(read, service), changes)
    : draftNewService(read, ctx, parseInput(newServiceSchema, changes));
}

import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { approveRegistration } from "./approve-registration";
import { deferRegistration } from "./defer-registration";
import { deleteRegistration } from "./delete-registration";
import { rejectRegistration } from "./reject-registration";
import { resendMail } from "./resend-mail";
import type { Bulk, BulkResult } from "./schema";

function handleOne(ctx: Context, bulk: Bulk, id: string): Promise<unknown> {
  switch (bulk.action) {
    case "approve":
      return approveRegistration(ctx, id, bulk);
    case "reject":
      return rejectRegistration(ctx, id, bulk.reason);
    case "defer":
      return deferRegistration(ctx, id, bulk.days);
    case "resend":
      return resendMail(ctx, id);
    case "delete":
      return deleteRegistration(ctx, id);
  }
}

/** Each request succeeds or fails alone, and the result says which. */
export async function handleInBulk(ctx: Context, bulk: Bulk): Promise<BulkResult> {
  if (bulk.action === "approve") requireStepUp(ctx, "identity:registrations:approve");
  const result: BulkResult = { done: [], failed: [] };
  for (const id of new Set(bulk.ids)) {
    try {
      await handleOne(ctx, bulk, id);
      result.done.push(id);
    } catch (error) {
      if (!(error instanceof KeysteadError)) throw error;
      result.failed.push({ id, code: error.code, detail: error.message });
    }
  }
  return result;
}

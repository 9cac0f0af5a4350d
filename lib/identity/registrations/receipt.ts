// A receipt lets the browser that made a request follow it. The request's id alone would not do: approvers see that.
import { timingSafeEqual } from "node:crypto";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { Browser } from "../tickets";
import { type RegistrationRow, withServiceAndCredential } from "./find-registrations";
import type { OwnRegistration } from "./schema";
import { statusOf } from "./status";

export function receiptFor(ctx: Context, browser: Browser, id: string): string {
  return `${id}.${ctx.sealer.sign("registration-receipt", Buffer.from(`${id} ${browser.id}`)).toString("base64url")}`;
}

export async function requireByReceipt(
  db: Reader,
  ctx: Context,
  browser: Browser,
  receipt: string,
): Promise<RegistrationRow> {
  const [id = ""] = receipt.split(".");
  const [given, expected] = [Buffer.from(receipt), Buffer.from(receiptFor(ctx, browser, id))];
  const isOwn = given.length === expected.length && timingSafeEqual(given, expected);
  const row =
    isOwn && (await db.registration.findUnique({ where: { id }, include: withServiceAndCredential }));
  if (row) return row;
  throw new KeysteadError(
    "link_invalid",
    "This page works only in the browser that made the request, until that browser is closed. The link in your mail works anywhere.",
  );
}

export async function describeOwnRegistration(
  ctx: Context,
  browser: Browser,
  receipt: string,
): Promise<OwnRegistration> {
  const row = await requireByReceipt(ctx.db.read, ctx, browser, receipt);
  const status = statusOf(ctx, row);
  return {
    account: row.accountName,
    email: row.email,
    status,
    mayCorrect: status === "unconfirmed" && !row.accountId,
  };
}

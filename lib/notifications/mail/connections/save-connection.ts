import { X509Certificate } from "node:crypto";
import type { Context } from "@/lib/core/context";
import type { Prisma, Rows, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { resumeOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { nameKey, searchText } from "@/lib/core/text";
import { forgetStatus, isSameServer } from "./connection-status";
import { DEFAULT_CONNECTION } from "./default-name";
import { meansDefault, passwordPlace, toConnection } from "./find-connections";
import type { Connection, ConnectionFields } from "./schema";

function requireCertificate(pem: string): void {
  try {
    new X509Certificate(pem);
  } catch {
    throw fieldError(
      "caCertificate",
      "Paste a certificate in PEM, starting with -----BEGIN CERTIFICATE-----.",
    );
  }
}

export function sealPassword(
  ctx: Context,
  id: string,
  password: string,
): Rows.MailConnection["sealedPassword"] {
  return password ? ctx.sealer.seal(passwordPlace(id), password) : null;
}

export function mailsOf({ name, nameKey: key, isDefault }: Rows.MailConnection): Prisma.MailWhereInput {
  return {
    connectionKey: {
      in: [...(meansDefault(name) ? [] : [key]), ...(isDefault ? [nameKey(DEFAULT_CONNECTION)] : [])],
    },
  };
}

export async function saveConnection(
  tx: Transaction,
  ctx: Context,
  id: string,
  { default: isDefault, ...fields }: ConnectionFields,
  sealedPassword: Rows.MailConnection["sealedPassword"],
): Promise<Connection> {
  // Whoever chooses the mail server can read every invitation that passes through it.
  requireAllOf(ctx, [everything], "Changing where mail goes");
  if (fields.caCertificate) requireCertificate(fields.caCertificate);
  await requireFreeName(tx.mailConnection, "a mail connection", fields.name, id);
  const data = {
    ...fields,
    isDefault,
    sealedPassword,
    nameKey: nameKey(fields.name),
    search: searchText(fields.name, fields.host, fields.senderAddress),
  };
  if (isDefault) await tx.mailConnection.updateMany({ data: { isDefault: false } });
  const before = await tx.mailConnection.findUnique({ where: { id } });
  const row = await tx.mailConnection.upsert({ where: { id }, create: { id, ...data }, update: data });
  if (before && !isSameServer(before, row)) await forgetStatus(tx, id);
  await resumeOutboxJobs(tx, ctx, { state: { not: "failed" }, mail: mailsOf(row) });
  return toConnection(tx, row);
}

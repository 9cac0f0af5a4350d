import { expect, vi } from "vitest";
import { openMessage } from "@/lib/notifications/mail/message";
import { ok, tokenIn } from "./person";

/** Every mail that waits for this address, oldest first, as its recipient would get it. */
export async function mailsTo({ ctx }, address) {
  const rows = await ctx.db.read.mail.findMany({
    where: { recipients: { contains: `"${address}"` } },
    orderBy: { id: "asc" },
  });
  return rows.map((row) => openMessage(ctx, row.id, row.sealedMessage));
}

/** A member whose address an administrator has marked as verified. */
export async function reachableMember(portal, name, roles = ["user"], service = "security-keys") {
  const person = await portal.member(name, roles, service);
  await ok(portal.admin.patch(`/accounts/${name}`, { emailVerified: true }));
  return person;
}

/** Asks as a stranger, and resolves to the mail that follows. The answer does not wait for that. */
export async function askForLostKeyMail(portal, { name, email }, account = name) {
  const before = (await mailsTo(portal, email)).length;
  await ok(portal.person("stranger").post("/lost-key", { account }));
  await vi.waitFor(async () => expect((await mailsTo(portal, email)).length).toBe(before + 1), 10_000);
  return portal.waitingMail(email);
}

export async function lostKeyToken(portal, person) {
  return tokenIn((await askForLostKeyMail(portal, person)).text);
}

/** The mail's link as the outbox shows it to `reader`, or undefined if they may not read it. */
export async function tokenInOutbox(portal, reader, words) {
  const [{ id }] = (await ok(portal.admin.get(`/outbox?q=${words}`))).items;
  return tokenIn((await ok(reader.get(`/outbox/${id}`))).content?.text ?? "");
}

import { readFileSync } from "node:fs";
import { simpleParser } from "mailparser";
import { expect, expectAccessible, test } from "./support/fixtures";

test.use({ smtp: false });

test("mail waits in the outbox, fails visibly, and leaves once its connection works", async ({
  admin,
  mailbox,
  visit,
}) => {
  const colleague = await visit();
  await colleague.register("colleague");

  await admin.open("Outbox");
  await expect(admin.row("colleague@example.org")).toContainText("Waiting");
  await expectAccessible(admin.page, "outbox");
  await admin.press(/^Confirm your address/);
  const link = await admin.field("The mail's link").inputValue();
  await expectAccessible(admin.page, "mail");
  const [download] = await Promise.all([admin.page.waitForEvent("download"), admin.press("Download .eml")]);
  expect((await simpleParser(readFileSync(await download.path()))).text).toContain(link);
  await admin.press("Close");

  mailbox.refusal = "Come back after lunch";
  await admin.open("Mail connections");
  await admin.press("Add connection");
  await admin.fill({
    Name: "relay",
    Host: "smtp://127.0.0.1",
    Port: `${mailbox.port}`,
    "Sender address": "keystead@example.org",
  });
  await admin.field("Encryption").selectOption("None");
  await admin.press("Save connection");
  await expect(admin.field("Host")).toHaveAccessibleDescription(/without smtp/);
  await expectAccessible(admin.page, "connection");
  await admin.fill({ Host: "127.0.0.1" });
  await admin.press("Save connection");
  await admin.press("Test relay");
  await admin.fill({ "Send a mail to": "ops@example.org" });
  await admin.press("Run test");
  await expect(admin.dialog).toContainText("451 Come back after lunch");
  await admin.press("Close");
  await expectAccessible(admin.page, "connections");

  await admin.open("Outbox");
  await admin.press(/^Confirm your address/);
  await expect(admin.dialog).toContainText("Come back after lunch");
  await expect(admin.button("Retry now")).toBeVisible();
  mailbox.refusal = undefined;
  await admin.press("Retry now");
  // The outbox shows a stand-in for the link. Only the mail has the token that proves the address.
  const { link: mailed } = await mailbox.take("colleague@example.org");
  expect(mailed).not.toBe(link);
  await colleague.page.goto(mailed);
  await colleague.sees("colleague@example.org");
  await admin.sees("The text was erased");
  await admin.press("Delete");
  await admin.press("Delete mail");
  await admin.sees("No mail yet");
});

test("a stored password is kept by an edit, and dropped with its host", async ({ admin }) => {
  const server = {
    name: "relay",
    host: "127.0.0.1",
    port: 1,
    tls: "none",
    senderAddress: "keystead@example.org",
  };
  await admin.api("POST", "/mail-connections", { ...server, user: "keystead", password: "secret" });
  await admin.open("Mail connections");
  for (const [values, stored] of [
    [{ "Sender name": "Operations" }, { senderName: "Operations", hasPassword: true }],
    [{ Host: "localhost" }, { host: "localhost", hasPassword: false }],
  ]) {
    await admin.choose("relay", "Edit");
    await admin.fill(values);
    await admin.press("Save connection");
    await expect(admin.dialog).toBeHidden();
    expect(await admin.api("GET", "/mail-connections/relay")).toMatchObject(stored);
  }
  await admin.choose("relay", "Delete");
  await admin.press("Delete connection");
  await admin.sees("No mail server yet");
});

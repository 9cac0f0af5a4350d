// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so
import { expect, expectAccessible, test } from "./support/fixtures";

const previewOf = ({ page }) => page.frameLocator("iframe").locator("body");
const formatOf = ({ page }, name) =>
  page.getByRole("radiogroup", { name: "Format" }).getByRole("radio", { name });

test("the invitation is found in the list, reworded, tested on oneself and sent", async ({
  admin,
  mailbox,
}) => {
  const { page } = admin;
  await admin.open("Templates");
  await expect(admin.row("Confirmation mail")).toHaveCount(2);
  await expectAccessible(page, "templates");
  await page.locator('main a[href="/mail-templates/invitation"]').click();
  await admin.field("Body").fill("Welcome, **${ACCOUNT_NAME}**!");
  await admin.sees("the mail is useless without it");
  await admin.field("Body").fill("Welcome, **${ACCOUNT_NAME}**!\n\n[Join](${INVITATION_LINK})");
  await expect(previewOf(admin).locator("strong")).toHaveText("colleague");
  await admin.press("Send a test");
  await admin.press("Send");
  expect((await mailbox.take("admin@example.org")).text).toContain("Welcome, colleague!");
  await admin.press("Save");
  await admin.sees("Template saved");
  await admin.api("POST", "/invitations", {
    account: "new",
    email: "new@example.org",
    roles: ["user"],
    send: true,
  });
  expect((await mailbox.take("new@example.org")).html).toContain("<strong>new</strong>");

  await page.goto("/mail-templates/credential-changed");
  await admin.field("Added text").fill("Call the help desk.");
  await expect(admin.field("Subject")).toBeHidden();
  await expect(previewOf(admin)).toContainText(/at once\.\s+Call the help desk\./);
  await expectAccessible(page, "template-warning");
  await admin.press("Save");
  await admin.sees("Template saved");
});

for (const [name, address] of [
  ["invitation", "/mail-templates/invitation"],
  ["service", "/identity-services/passkeys?tab=adminNotice"],
  ["reminder", "/reminders?tab=mail"],
]) {
  test(`subject, body, preview and Save fit one screen, and the body stays Markdown, for the ${name}`, async ({
    admin,
  }) => {
    const { page } = admin;
    await page.goto(address);
    await admin.field("Body").press("ControlOrMeta+End");
    await page.keyboard.insertText("\n*Thank you*");
    await expect(previewOf(admin).locator("em")).toHaveText("Thank you");
    expect(await page.evaluate(() => window.scrollY)).toBe(0);
    const bar = await page.getByText("Unsaved changes").locator("../..").boundingBox();
    for (const part of [admin.field("Subject"), admin.field("Body"), page.locator("iframe")]) {
      const { y, height } = await part.boundingBox();
      expect(y + height).toBeLessThanOrEqual(bar.y);
    }
    await expect(admin.button("Save")).toBeInViewport({ ratio: 1 });
    await expectAccessible(page, `template-${name}`);
    await admin.press("Save");
    await admin.sees(/^\w+ saved$/);
    await page.reload();
    await expect(previewOf(admin).locator("em")).toHaveText("Thank you");
  });
}

test("Markdown turns into HTML and back without loss, and edited HTML is dropped only after a question", async ({
  admin,
}) => {
  await admin.page.goto("/identity-services/passkeys?tab=approved");
  const body = admin.field("Body");
  await body.fill("Hello **${ACCOUNT_NAME}**");
  await formatOf(admin, "HTML source").click();
  await expect(body).toContainText("<strong>${ACCOUNT_NAME}</strong>");
  await formatOf(admin, "Markdown").click();
  await expect(body).toHaveText("Hello **${ACCOUNT_NAME}**");

  await formatOf(admin, "HTML source").click();
  await expect(body).toContainText("<strong>");
  await body.fill("<p>By hand</p>");
  await formatOf(admin, "Markdown").click();
  await admin.press("Cancel");
  await expect(body).toHaveText("<p>By hand</p>");
  await formatOf(admin, "Markdown").click();
  await admin.press("Replace");
  await expect(body).toHaveText("Hello **${ACCOUNT_NAME}**");
});

test("a stored HTML template opens as HTML, keeps its bytes through other edits, and can be reset", async ({
  admin,
}) => {
  const path = "/identity-services/passkeys";
  const html = "<html>\r\n\t<body>Grüße, $<account_name> at ${JOC_URL} \r\n</body></html>";
  await admin.api("PATCH", path, { mail: { approved: { body: html } } });
  await admin.page.goto(`${path}?tab=approved`);
  await expect(formatOf(admin, "HTML source")).toBeChecked();
  await admin.field("Body").fill("<p>A slip</p>");
  await admin.press("Discard");
  await expect(previewOf(admin)).toContainText("Grüße, colleague at http");
  await expectAccessible(admin.page, "template-html");
  await admin.fill({ Subject: "Another subject" });
  await admin.press("Save");
  await admin.sees("Service saved");
  expect((await admin.api("GET", path)).mail.approved).toMatchObject({ body: html, bodyFormat: "html" });

  await admin.press("Reset to default");
  await admin.press("Reset");
  await expect(formatOf(admin, "Markdown")).toBeChecked();
  await admin.press("Save");
  await expect.poll(async () => (await admin.api("GET", path)).mail.approved.bodyFormat).toBe("markdown");
});

test("a saved connection is not tested until a mail has gone through it, which is offered at once", async ({
  admin,
  mailbox,
}) => {
  await admin.open("Mail connections");
  await admin.press("Add connection");
  await admin.fill({
    Name: "relay",
    Host: "127.0.0.1",
    Port: `${mailbox.port}`,
    "Sender address": "keys@example.org",
  });
  await admin.field("Encryption").selectOption("None");
  await admin.press("Save connection");
  await expect(admin.row("relay")).toContainText("Not tested");
  await admin.sees("No mail has gone through relay");
  await expectAccessible(admin.page, "connection-untested");
  await admin.press("Send a test");
  await admin.press("Run test");
  await admin.sees("The server accepted the mail");
  expect((await mailbox.take("admin@example.org")).subject).toBe("Keystead can send mail");
  await admin.press("Close");
  await expect(admin.row("relay")).toContainText("Works");
});

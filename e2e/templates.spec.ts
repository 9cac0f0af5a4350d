import { reference } from "@/lib/notifications/mail/templates/variables";
import { expect, expectAccessible, test } from "./support/fixtures";

async function insert(admin, variable) {
  await admin.press("Insert variable");
  await admin.page.getByRole("menuitem", { name: new RegExp(`^${variable}`) }).click();
}

for (const [address, variable, format] of [
  ["/identity-services/passkeys?tab=approved", "ACCOUNT_NAME", "Markdown"],
  ["/reminders?tab=mail", "CERTIFICATE_NAME", "HTML source"],
]) {
  test(`a variable goes where the cursor was, and completes in both syntaxes, in ${format}`, async ({
    admin,
  }) => {
    const { page } = admin;
    await page.goto(address);
    const [subject, body] = [admin.field("Subject"), admin.field("Body")];
    await page.getByRole("radio", { name: format }).click();
    await expect(body).toContainText(format === "Markdown" ? "# You can" : "<!doctype");
    await insert(admin, "PORTAL_URL");
    await expect(body).toContainText(/[.>]\s*\$\{PORTAL_URL\}(<\/body>|$)/);

    await subject.fill("For !");
    await subject.press("ArrowLeft");
    await insert(admin, variable);
    await expect(subject).toBeFocused();
    await page.keyboard.type("?");
    await expect(subject).toHaveValue(`For ${reference(variable)}?!`);

    await body.press("ControlOrMeta+a");
    for (const [opening, whole] of [
      ["$<", `$<${variable}>`],
      ["${", reference(variable)],
    ]) {
      await page.keyboard.type(opening + variable.slice(0, 3));
      await page.getByRole("option", { name: whole }).click();
    }
    await page.keyboard.type(" $<PORTAL_URL> ");
    await insert(admin, "PORTAL_URL");
    await expect(body).toHaveText(
      `$<${variable}>${reference(variable)} $<PORTAL_URL> ${reference("PORTAL_URL")}`,
    );
  });
}

test("the keyboard alone completes a variable, and an alias is offered last", async ({ admin }) => {
  const { page } = admin;
  await page.goto("/identity-services/passkeys?tab=approved");
  const body = admin.field("Body");
  await body.fill("Open $url");
  await expect(page.getByRole("option").first()).toHaveText(reference("PORTAL_URL"));
  await expectAccessible(page, "template-completion");
  await body.press("ArrowUp");
  await body.press("Enter");
  await expect(body).toHaveValue(`Open ${reference("BASE_URL")}`);
  await body.pressSequentially(" $");
  await body.press("Escape");
  await body.press("Enter");
  await expect(body).toHaveValue(`Open ${reference("BASE_URL")} $\n`);
  await admin.press("Insert variable");
  await expect(page.getByRole("menuitem", { name: /_URL/ })).toHaveText([/^PORTAL_URL/]);
});

test("a confirmation mail without its link is warned of before and after saving, and one button mends it", async ({
  admin,
  visit,
  mailbox,
}) => {
  const { page } = admin;
  await page.goto("/identity-services/passkeys?tab=confirmation");
  await admin.field("Body").press("ControlOrMeta+a");
  await expect(page.getByText(/lacks its link/)).toBeHidden();
  await page.keyboard.insertText("Thank you.");
  await expect(page.getByText("This mail lacks its link")).toBeInViewport();
  await expectAccessible(page, "template-without-link");
  await page.getByRole("tab", { name: "Mail delivery" }).click();
  await expect(page.getByText("A mail lacks its link, so nobody can confirm")).toBeInViewport();
  await page.getByRole("tab", { name: "Confirmation mail" }).click();
  await admin.press("Save");
  await admin.sees("Service saved");
  await admin.open("Identity services");
  await expect(admin.row("Confirmation lacks its link")).toContainText("passkeys");

  await page.goBack();
  await admin.press("Add the link");
  await admin.press("Save");
  await expect(page.getByText(/lacks its link/)).toHaveCount(0);
  await (await visit()).register("colleague");
  expect((await mailbox.take("colleague@example.org")).text).toMatch(
    /^Thank you\.\s+Review and confirm http\S+\/confirm\?token=/,
  );
});

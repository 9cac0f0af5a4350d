import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const phone = { width: 375, height: 740 };

/** `SCREENSHOTS=folder npx playwright test` keeps a picture of every state that is checked. */
async function photograph(page: Page, name: string) {
  if (!process.env.SCREENSHOTS) return;
  const fullPage = (await page.getByRole("dialog").count()) === 0;
  await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage, animations: "disabled" });
}

async function violations(axe: AxeBuilder) {
  // The mail preview is a sandbox that runs no script, axe's included.
  const { violations } = await axe.setLegacyMode().exclude("iframe[sandbox]").analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}

/** What the page shows now passes axe in light and dark, and fits a phone without scrolling sideways. */
export async function expectAccessible(page: Page, name: string) {
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  // axe would measure colours that are half-way between the schemes.
  await page.addStyleTag({ content: "*, ::before, ::after { transition: none !important }" });
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await photograph(page, `${name}.${colorScheme}`);
    // The two schemes differ in their colours alone.
    const axe = new AxeBuilder({ page });
    if (colorScheme === "dark") axe.withRules(["color-contrast", "link-in-text-block"]);
    expect.soft(await violations(axe), `${name} in ${colorScheme}`).toEqual([]);
  }

  const desktop = page.viewportSize() ?? phone;
  await page.setViewportSize(phone);
  await photograph(page, `${name}.phone`);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(width, `the width of ${name} on a phone`).toBeLessThanOrEqual(phone.width);
  await page.setViewportSize(desktop);
}

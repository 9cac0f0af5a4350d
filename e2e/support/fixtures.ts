import { test as base, expect } from "@playwright/test";
import { Mailbox } from "./mailbox";
import { Portal } from "./portal";
import { type VisitOptions, Visitor } from "./visitor";

interface Fixtures {
  /** `test.use({ smtp: false })` starts the portal without a mail connection. */
  smtp: boolean;
  mailbox: Mailbox;
  /** A new portal, for this test alone. */
  portal: Portal;
  /** Opens another browser. The test fails if any of its pages reports an error. */
  visit: (options?: VisitOptions) => Promise<Visitor>;
  /** The first administrator, `admin`, freshly signed in with a passkey. */
  admin: Visitor;
  /** Someone whom the administrator has invited with these roles, signed in. */
  member: (account: string, roles: string[]) => Promise<Visitor>;
}

export const test = base.extend<Fixtures>({
  smtp: [true, { option: true }],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async mailbox({}, use) {
    const mailbox = new Mailbox();
    await mailbox.start();
    await use(mailbox);
    await mailbox.stop();
  },

  async portal({ smtp, mailbox }, use) {
    const portal = new Portal(smtp ? { SMTP_URL: `smtp://127.0.0.1:${mailbox.port}` } : {});
    try {
      await portal.start();
      await use(portal);
    } finally {
      await portal.remove();
    }
  },

  async visit({ browser, portal }, use) {
    const visitors: Visitor[] = [];
    await use(async (options = {}) => {
      const visitor = await Visitor.arrive(browser, portal.url, options);
      visitors.push(visitor);
      return visitor;
    });
    for (const { page } of visitors) await page.context().close();
    expect(visitors.flatMap((visitor) => visitor.faults)).toEqual([]);
  },

  async admin({ portal, visit }, use) {
    const admin = await visit();
    await admin.accept(await portal.setupLink(), {
      "Account name": "admin",
      "Mail address": "admin@example.org",
    });
    await admin.isHomeAs("admin");
    await use(admin);
  },

  async member({ admin, visit }, use) {
    await use(async (account, roles) => {
      const member = await visit();
      await member.accept((await admin.api("POST", "/invitations", { account, roles })).link);
      await member.isHomeAs(account);
      return member;
    });
  },
});

export { expectAccessible } from "./accessibility";
export { expect };

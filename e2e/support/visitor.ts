import { type Browser, type BrowserContextOptions, expect, type Locator, type Page } from "@playwright/test";
import { portalPages } from "@/components/shell/addresses";
import { Authenticator, type AuthenticatorKind } from "./authenticator";

export interface VisitOptions {
  key?: AuthenticatorKind;
  /** A virtual authenticator accepts autofill unasked, so it is off unless a test is about it. */
  autofill?: boolean;
  context?: BrowserContextOptions;
}

/** One person with their own browser and authenticator. */
export class Visitor {
  /** How often they have pressed the mouse button. */
  clicks = 0;

  private constructor(
    readonly page: Page,
    readonly authenticator: Authenticator,
    /** Script errors, console errors and violations of the Content-Security-Policy. */
    readonly faults: string[],
  ) {}

  static async arrive(
    browser: Browser,
    baseURL: string,
    { key = "passkey", autofill, context: more }: VisitOptions,
  ) {
    const context = await browser.newContext({ baseURL, ...more });
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(`${error.error()}`));
    context.on("console", (message) => {
      // Chromium logs each refusal by the API, and each script (the tests' own) that a mail preview blocks.
      const expected = /status of 4\d\d|Blocked script execution in 'about:srcdoc'/.test(message.text());
      if (message.type() === "error" && !expected) faults.push(message.text());
    });
    await context.addInitScript((autofill) => {
      document.addEventListener("securitypolicyviolation", (event) =>
        console.error(`CSP: ${event.blockedURI}`),
      );
      if (!autofill && window.PublicKeyCredential)
        PublicKeyCredential.isConditionalMediationAvailable = async () => false;
    }, autofill);
    const page = await context.newPage();
    const visitor = new Visitor(page, await Authenticator.attach(page, key), faults);
    await page.exposeFunction("countClick", () => visitor.clicks++);
    await page.addInitScript(() => window.addEventListener("pointerdown", () => window.countClick(), true));
    return visitor;
  }

  /** A second tab, in which the same keys answer. */
  async newTab() {
    const page = await this.page.context().newPage();
    const authenticator = await Authenticator.attach(page, "passkey");
    await authenticator.copyFrom(this.authenticator);
    return new Visitor(page, authenticator, this.faults);
  }

  /** The page, once no dialog or menu is on its way: that one may repeat a name which the page has too. */
  private get settled(): Locator {
    return this.page.locator("body:not(:has([hidden][aria-busy]))");
  }

  /** The topmost dialog or sheet. */
  get dialog(): Locator {
    return this.settled.locator('[role="dialog"], [role="alertdialog"]').last();
  }

  /** A dialog hides the rest of the page from these, as it does from a screen reader. */
  button(name: string | RegExp) {
    return this.settled.getByRole("button", { name, exact: true }).last();
  }

  field(label: string) {
    return this.settled.getByLabel(label, { exact: true }).last();
  }

  row(text: string) {
    return this.page.getByRole("row").filter({ hasText: text });
  }

  press(name: string | RegExp) {
    return this.button(name).click();
  }

  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  async choose(menuOf: string, item: string) {
    await this.press(`Actions for ${menuOf}`);
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async sees(text: string | RegExp) {
    await expect(this.page.getByText(text).first()).toBeVisible();
  }

  async isHomeAs(account: string) {
    await expect(this.page.getByRole("heading", { name: `Welcome, ${account}` })).toBeVisible();
  }

  get sidebarLinks() {
    return this.page.getByRole("navigation", { name: "Main" }).getByRole("link");
  }

  get areaTabs() {
    return this.page.getByRole("navigation", { name: "Pages of this area" }).locator("a:not([target])");
  }

  /** Goes to a page by its area in the sidebar, and then by its tab. */
  async open(label: string, { frameOnly = false } = {}) {
    const { area, destination } = portalPages.find(({ destination }) => destination.label === label);
    const withHref = (...all) => this.page.locator(all.map(({ href }) => `[href="${href}"]`).join());
    const entry = this.sidebarLinks.and(withHref(...area.destinations));
    const [href, current] = [await entry.getAttribute("href"), await entry.getAttribute("aria-current")];
    if (href === destination.href || !current) await entry.click();
    if (href !== destination.href) await this.areaTabs.and(withHref(destination)).click();
    await expect(this.page).toHaveURL(destination.href);
    if (label !== "Home")
      await expect(this.page.getByRole("heading", { level: 1, name: label })).toBeVisible();
    if (!frameOnly) await expect(this.page.locator("[data-awaits-script]")).toHaveCount(0);
  }

  get signInButton() {
    return this.button("Sign in with a passkey or security key");
  }

  signIn() {
    return this.signInButton.click();
  }

  /** Unfolds the login page's other ways, if it has them folded. */
  async showOtherWays() {
    await expect(this.page.locator("main form").first()).toBeVisible();
    const folded = this.page.locator("main details:not([open]) summary");
    if (await folded.count()) await folded.click();
  }

  async signInWith(label: string) {
    await this.showOtherWays();
    await this.press(new RegExp(`^${label}`));
  }

  /** Chooses a service by its name, which people do not see. */
  chooseService(name: string) {
    return this.settled.locator(`input[name=service][value="${name}"]`).check();
  }

  async signOut() {
    await this.press("Sign out");
    await expect(this.page.getByRole("heading", { name: /^Sign in to/ })).toBeVisible();
  }

  /** Redeems a set-up link (with a name) or an invitation. */
  async accept(link: string, values: Record<string, string> = {}) {
    await this.page.goto(link);
    await this.fill(values);
    await this.press(/^(Create passkey|Register security key)$/);
    await expect(this.page).toHaveURL("/");
  }

  /** Asks for an account, with the address `<account>@example.org`. */
  async register(account: string, service = "passkeys") {
    await this.page.goto("/register");
    await this.fill({ "Account name": account, "Mail address": `${account}@example.org` });
    await this.chooseService(service);
    await this.press(/^(Create passkey|Register security key)$/);
    await this.sees("Passkey or security key added");
  }

  /** Calls the API with this person's session, to arrange what a test is not about or to check its effect. */
  async api(method: string, path: string, data?: unknown) {
    const headers = { origin: new URL(this.page.url()).origin };
    const response = await this.page.request.fetch(`/api/v1${path}`, { method, data, headers });
    expect(response.ok(), await response.text()).toBe(true);
    return response.status() === 204 ? undefined : response.json();
  }
}

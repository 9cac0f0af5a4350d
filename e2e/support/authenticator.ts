import type { CDPSession, Page } from "@playwright/test";

export type AuthenticatorKind = "passkey" | "security-key";

/** Chromium's virtual authenticator. It belongs to one tab, and answers every prompt at once. */
export class Authenticator {
  private constructor(
    private readonly devtools: CDPSession,
    private readonly authenticatorId: string,
  ) {}

  static async attach(page: Page, kind: AuthenticatorKind) {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("WebAuthn.enable");
    const { authenticatorId } = await devtools.send("WebAuthn.addVirtualAuthenticator", {
      options: {
        protocol: "ctap2",
        ctap2Version: "ctap2_1",
        transport: kind === "passkey" ? "internal" : "usb",
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
        defaultBackupEligibility: kind === "passkey",
        defaultBackupState: kind === "passkey",
      },
    });
    return new Authenticator(devtools, authenticatorId);
  }

  async credentials() {
    const { authenticatorId } = this;
    return (await this.devtools.send("WebAuthn.getCredentials", { authenticatorId })).credentials;
  }

  /** Takes over another's keys with their counters, as when the same device answers in another tab. */
  async copyFrom(other: Authenticator) {
    const { authenticatorId } = this;
    await this.devtools.send("WebAuthn.clearCredentials", { authenticatorId });
    for (const credential of await other.credentials()) {
      await this.devtools.send("WebAuthn.addCredential", { authenticatorId, credential });
    }
  }

  /** A failed verification reaches the page as the same error as a cancelled prompt. */
  async setVerifies(isUserVerified: boolean) {
    await this.devtools.send("WebAuthn.setUserVerified", {
      authenticatorId: this.authenticatorId,
      isUserVerified,
    });
  }

  /** While this is off, nobody touches the authenticator and prompts stay open. */
  async setTouched(enabled: boolean) {
    const { authenticatorId } = this;
    await this.devtools.send("WebAuthn.setAutomaticPresenceSimulation", { authenticatorId, enabled });
  }
}

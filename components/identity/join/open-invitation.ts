// Enrolling at a provider leaves the invitation's page, and comes back to the login. This tab then knows the way back.

const OPEN_INVITATION = "keystead.open-invitation";

export function rememberInvitation(token: string): void {
  try {
    sessionStorage.setItem(OPEN_INVITATION, token);
  } catch {
    // The person then opens their link again.
  }
}

/** The address of the invitation that this tab had open. */
export function recallInvitation(): string | undefined {
  try {
    const token = sessionStorage.getItem(OPEN_INVITATION);
    return token ? `/invite?${new URLSearchParams({ token })}` : undefined;
  } catch {
    return undefined;
  }
}

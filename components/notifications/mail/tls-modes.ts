import type { TlsMode } from "@/lib/notifications/mail/connections/schema";

export const tlsModes: Record<TlsMode, { label: string; hint: string }> = {
  starttls: {
    label: "STARTTLS",
    hint: "Upgrades to TLS, and refuses a server that cannot. Usual on port 587.",
  },
  tls: { label: "TLS", hint: "Encrypted from the first byte. Usual on port 465." },
  "starttls-if-offered": {
    label: "STARTTLS if offered",
    hint: "Upgrades where the server offers it, and otherwise sends in the clear.",
  },
  none: { label: "None", hint: "Mails and the password travel in the clear. For a relay on this machine." },
};

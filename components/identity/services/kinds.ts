import {
  BookUser,
  FileBadge,
  Fingerprint,
  Globe,
  type LucideIcon,
  RectangleEllipsis,
  Usb,
} from "lucide-react";
import type { Option } from "@/components/ui/inputs";
import type { FidoSettings, ServiceType } from "@/lib/identity";

/** A service's type, with FIDO told apart by its protocol. */
export type Kind = Exclude<ServiceType, "fido"> | FidoSettings["protocol"];

interface KindInfo {
  label: string;
  /** For the administrator who chooses it. */
  hint: string;
  /** What a person needs at hand. */
  takes: string;
  /** The button that enrols someone. */
  enrol: string;
  icon: LucideIcon;
}

export const kinds: Record<Kind, KindInfo> = {
  fido2: {
    label: "FIDO2",
    hint: "A security key with a PIN. It cannot be copied, or recovered.",
    takes: "A security key with a PIN",
    enrol: "Register security key",
    icon: Usb,
  },
  passkey: {
    label: "Passkeys",
    hint: "Kept by a computer or phone, and often synced between them.",
    takes: "A passkey on this device",
    enrol: "Create passkey",
    icon: Fingerprint,
  },
  password: {
    label: "Password",
    hint: "Kept here, and set by invitation. Best followed by a key.",
    takes: "A password",
    enrol: "Set password",
    icon: RectangleEllipsis,
  },
  certificate: {
    label: "Certificate",
    hint: "A client certificate in the browser or on a smart card.",
    takes: "A client certificate",
    enrol: "Link my certificate",
    icon: FileBadge,
  },
  ldap: {
    label: "LDAP",
    hint: "The password that people have in a directory, such as Active Directory.",
    takes: "A password from the directory",
    enrol: "Link directory account",
    icon: BookUser,
  },
  oidc: {
    label: "OpenID Connect",
    hint: "A sign-in at another provider, such as Keycloak.",
    takes: "A sign-in at another provider",
    enrol: "Continue to the provider",
    icon: Globe,
  },
};

interface Typed {
  type: ServiceType;
  fido: Pick<FidoSettings, "protocol"> & Partial<Pick<FidoSettings, "acceptRoaming">>;
}

export function kindOf({ type, fido }: Typed): KindInfo {
  return kinds[type === "fido" ? fido.protocol : type];
}

export function kindOptions(shown = Object.keys(kinds) as Kind[]): Option<Kind>[] {
  return shown.map((value) => ({ value, label: kinds[value].label, hint: kinds[value].hint }));
}

export function whatItTakes(service: Typed): string {
  const kind = kindOf(service);
  return kind === kinds.passkey && service.fido.acceptRoaming
    ? "A passkey on a computer, phone or key"
    : kind.takes;
}

export function takesPassword({ type }: Pick<Typed, "type">): boolean {
  return type === "password" || type === "ldap";
}

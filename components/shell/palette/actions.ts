import { allPermissions, type Permission } from "@/lib/core/permissions/tree";

interface Action {
  label: string;
  /** The page opens its dialog for `?do=`. */
  href: string;
  /** Beside that of the page. */
  needs: Permission[];
  keywords: string;
}

/** What the command palette can start. */
export const actions: Action[] = [
  {
    label: "Invite someone",
    href: "/invitations?do=invite",
    needs: [],
    keywords: "add new create user account person colleague member",
  },
  {
    label: "Add a passkey or security key",
    href: "/profile?do=add-key",
    needs: [],
    keywords: "new register spare yubikey 2fa mfa",
  },
  {
    label: "Create an API token",
    href: "/profile?do=add-token",
    needs: [],
    keywords: "add new key script bearer",
  },
  {
    label: "Add a role",
    href: "/roles?do=add",
    needs: ["identity:roles:manage"],
    keywords: "new create permissions",
  },
  {
    label: "Add an identity service",
    href: "/identity-services?do=add",
    needs: ["identity:services:manage"],
    keywords: "new create set up 2fa mfa two-factor password ldap oidc login",
  },
  {
    label: "Add an application",
    href: "/applications?do=add",
    needs: ["applications:manage"],
    keywords: "new create register app client sso oidc",
  },
  {
    label: "Add a mail connection",
    href: "/mail-connections?do=add",
    needs: allPermissions,
    keywords: "new create set up email smtp server",
  },
  {
    label: "Import a keystore",
    href: "/keystores?do=import",
    needs: ["pki:keystores:manage"],
    keywords: "add upload jks p12 pfx pem certificate",
  },
  {
    label: "Create a keystore",
    href: "/keystores?do=create",
    needs: ["pki:keystores:manage"],
    keywords: "add new truststore generate key pair",
  },
  { label: "Encrypt a secret", href: "/secrets?do=add", needs: [], keywords: "add new create password" },
  {
    label: "Add a baseline",
    href: "/baselines?do=add",
    needs: ["pki:integrity:manage"],
    keywords: "new create file integrity",
  },
  {
    label: "Create an authority",
    href: "/authorities?do=create",
    needs: ["pki:authorities:manage"],
    keywords: "add new certificate ca root",
  },
  {
    label: "Create a bundle",
    href: "/bundles?do=add",
    needs: ["pki:bundles:manage", "pki:authorities:issue", "pki:authorities:view"],
    keywords: "add new js7 tomcat nginx mtls",
  },
  {
    label: "Add a deployment",
    href: "/deployments?do=add",
    needs: ["automation:deployments:manage", "pki:keystores:export"],
    keywords: "new create deploy certificate",
  },
  {
    label: "Add a workflow",
    href: "/workflows?do=add",
    needs: ["automation:workflows:manage"],
    keywords: "new create import job",
  },
  {
    label: "Add a host",
    href: "/hosts?do=add",
    needs: ["automation:hosts:manage"],
    keywords: "new create ssh server machine",
  },
];

/** What people look for that has no page of its own. */
export const manualPages = [
  {
    label: "Read the manual",
    manual: "getting-started",
    keywords: "help docs documentation guide getting started",
  },
  { label: "How to make or restore a backup", manual: "backups", keywords: "master key" },
  {
    label: "How to replace a lost key",
    manual: "signing-in#a-lost-key",
    keywords: "stolen recovery reset passkey",
  },
  { label: "Glossary", manual: "glossary", keywords: "terms words help" },
];

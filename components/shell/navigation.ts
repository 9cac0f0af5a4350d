import {
  FileBadge,
  Fingerprint,
  House,
  KeyRound,
  Landmark,
  type LucideIcon,
  Mail,
  Rocket,
  Settings,
  UserRound,
  Users,
} from "lucide-react";
import type { Permission } from "@/lib/core/permissions/tree";

export interface Destination {
  href: string;
  label: string;
  /** Its part of the manual: a file in `docs`, and perhaps a heading there. */
  manual: string;
  /** Hides it and closes its pages. The API checks for itself. */
  permission?: Permission;
  /** Each opens it too, with only a part of what it offers. */
  orPermissions?: readonly Permission[];
  /** Other words that find it in the command palette. */
  keywords?: string;
  /** It shows a list, which the command palette offers to search. The palette itself does not search the logs. */
  searchable?: true | "only-here";
  /** Each of its items has a page, at `href/NAME`. */
  hasItemPages?: true;
  /** A path elsewhere whose pages it lists. They do not need its permission. */
  lists?: string;
}

/** An entry of the sidebar. Its destinations are its tabs. */
export interface Area {
  label: string;
  icon: LucideIcon;
  destinations: readonly Destination[];
}

const listed = [
  {
    label: "Home",
    icon: House,
    destinations: [
      {
        href: "/",
        label: "Home",
        manual: "getting-started",
        keywords: "dashboard overview checklist alerts start",
      },
    ],
  },
  {
    label: "People",
    icon: Users,
    destinations: [
      {
        href: "/accounts",
        label: "Accounts",
        manual: "people",
        permission: "identity:accounts:view",
        keywords: "users members colleagues blocklist disable rename replace lost key",
        searchable: true,
      },
      {
        href: "/registrations",
        label: "Registrations",
        manual: "people#registrations",
        permission: "identity:registrations:view",
        keywords: "requests approve approvals pending queue sign-ups signups recovery",
        searchable: true,
      },
      {
        href: "/invitations",
        label: "Invitations",
        manual: "people#invitations",
        permission: "identity:accounts:invite",
        keywords: "invites links",
        searchable: true,
      },
      {
        href: "/roles",
        label: "Roles",
        manual: "people#roles",
        permission: "identity:roles:view",
        keywords: "permissions rights access rbac groups",
        searchable: true,
        hasItemPages: true,
      },
    ],
  },
  {
    label: "Sign-in",
    icon: Fingerprint,
    destinations: [
      {
        href: "/identity-services",
        label: "Identity services",
        manual: "identity-services",
        permission: "identity:services:view",
        keywords:
          "2fa mfa two-factor second factor authentication login methods policy fido2 webauthn passkeys security keys yubikey passwords ldap active directory oidc idp providers self-registration",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/applications",
        label: "Applications",
        manual: "applications",
        permission: "applications:view",
        keywords:
          "apps clients single sign-on sso openid connect oidc oauth forward auth nginx caddy traefik",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/sign-ins",
        label: "Sign-ins",
        manual: "signing-in#sessions",
        permission: "identity:logins:view",
        keywords: "sessions logins history failures api tokens",
        searchable: "only-here",
      },
    ],
  },
  {
    label: "Mail",
    icon: Mail,
    destinations: [
      {
        href: "/mail-connections",
        label: "Mail connections",
        manual: "mail#connections",
        permission: "mail:connections:view",
        keywords: "email e-mail smtp server relay",
        searchable: true,
      },
      {
        href: "/mail-templates",
        label: "Templates",
        manual: "mail#templates",
        permission: "mail:templates:view",
        orPermissions: ["identity:services:view", "pki:reminders"],
        keywords: "mail email e-mail texts wording markdown html subject invitation notices",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/outbox",
        label: "Outbox",
        manual: "mail#the-outbox",
        permission: "mail:outbox:view",
        keywords: "emails e-mails delivery sent queue bounces",
        searchable: true,
      },
    ],
  },
  {
    label: "Keystores",
    icon: KeyRound,
    destinations: [
      {
        href: "/keystores",
        label: "Keystores",
        manual: "keystores",
        permission: "pki:keystores:view",
        keywords: "truststores private keys jks jceks pkcs12 p12 pfx pem csr keytool",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/secrets",
        label: "Secrets",
        manual: "secrets#in-the-portal",
        permission: "pki:secrets:view",
        keywords: "encrypt passwords vault js7",
        searchable: true,
      },
      {
        href: "/baselines",
        label: "File integrity",
        manual: "integrity#baselines-in-the-portal",
        permission: "pki:integrity:view",
        keywords: "baselines registries checksums hashes tripwire aide",
        searchable: true,
        hasItemPages: true,
      },
    ],
  },
  {
    label: "Certificates",
    icon: FileBadge,
    destinations: [
      {
        href: "/certificates",
        label: "Certificates",
        manual: "keystores#inventory-and-reminders",
        permission: "pki:keystores:view",
        keywords: "certs ssl tls x509 x.509 inventory expiry expiring expired timeline",
        searchable: true,
      },
      {
        href: "/examine",
        label: "Examine",
        manual: "keystores#examining",
        permission: "pki:keystores:view",
        orPermissions: ["pki:examine-servers"],
        keywords: "inspect decode check file server connection tls ssl",
      },
      {
        href: "/reminders",
        label: "Expiry reminders",
        manual: "keystores#inventory-and-reminders",
        permission: "pki:reminders",
        keywords: "notifications warnings expiration",
      },
    ],
  },
  {
    label: "Private CA",
    icon: Landmark,
    destinations: [
      {
        href: "/authorities",
        label: "Authorities",
        manual: "authorities",
        permission: "pki:authorities:view",
        keywords:
          "ca certificate authority pki root intermediate subordinate revoke revocation crl ocsp acme trust",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/certificate-profiles",
        label: "Certificate profiles",
        manual: "authorities#profiles",
        permission: "pki:authorities:view",
        keywords: "lifetime validity usages eku",
        searchable: true,
      },
      {
        href: "/bundles",
        label: "Bundles",
        manual: "bundles",
        permission: "pki:bundles:view",
        keywords: "js7 tomcat nginx mutual tls mtls",
        searchable: true,
        hasItemPages: true,
      },
    ],
  },
  {
    label: "Automation",
    icon: Rocket,
    destinations: [
      {
        href: "/deployments",
        label: "Deployments",
        manual: "deployments",
        permission: "automation:deployments:view",
        keywords: "renewal upload reload install rollout",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/workflows",
        label: "Workflows",
        manual: "workflows",
        permission: "automation:workflows:view",
        keywords: "js7 orders jobs scripts schedules cron resources files logs",
        lists: "/orders",
        searchable: true,
        hasItemPages: true,
      },
      {
        href: "/hosts",
        label: "Hosts",
        manual: "workflows#hosts",
        permission: "automation:hosts:view",
        keywords: "ssh agents servers machines",
        searchable: true,
      },
    ],
  },
  {
    label: "Settings",
    icon: Settings,
    destinations: [
      {
        href: "/settings",
        label: "Settings",
        manual: "running#settings",
        permission: "settings:view",
        keywords: "preferences options session timeouts proxy",
      },
      {
        href: "/branding",
        label: "Branding",
        manual: "branding",
        permission: "settings:view",
        keywords: "organisation organization company name logo colour color accent theme appearance",
      },
      {
        href: "/tls",
        label: "Portal TLS",
        manual: "tls",
        permission: "settings:view",
        keywords: "https ssl client certificates mtls",
      },
      {
        href: "/configuration",
        label: "Import and export",
        manual: "configuration",
        permission: "configuration:export",
        keywords: "configuration yaml js7 csv apply migrate",
      },
      {
        href: "/audit",
        label: "Audit log",
        manual: "people#the-audit-log",
        permission: "audit:view",
        keywords: "history events activity trail changes",
        searchable: "only-here",
      },
    ],
  },
] as const satisfies readonly Area[];

const own = {
  label: "Your profile",
  icon: UserRound,
  destinations: [
    {
      href: "/profile",
      label: "Your profile",
      manual: "signing-in#the-profile-page",
      keywords:
        "me my account name email address passkeys security keys 2fa mfa password sessions api tokens",
    },
  ],
} as const satisfies Area;

/** The sidebar, the tabs, the command palette and the page guard all read this. There are ten areas at most. */
export const areas: readonly Area[] = listed;

/** It stands apart, at the foot of the sidebar. */
export const profileArea: Area = own;

type Listed = (typeof listed | [typeof own])[number]["destinations"][number];

/** A page behind the login. `*` stands for an item's name. */
export type PagePattern =
  | Listed["href"]
  | `${Extract<Listed, { hasItemPages: true }>["href"] | Extract<Listed, { lists: string }>["lists"]}/*`;

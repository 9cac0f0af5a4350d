export interface PermissionInfo {
  label: string;
  description?: string;
}

/** Every permission path, each after its parent. `*` is the root. Roles store these paths: never rename one. */
export const permissionTree = {
  "*": { label: "Everything", description: "Includes permissions that later releases add" },
  identity: { label: "People and sign-in" },
  "identity:accounts": { label: "Accounts" },
  "identity:accounts:view": { label: "View", description: "See accounts, their roles and their credentials" },
  "identity:accounts:manage": {
    label: "Manage",
    description: "Change roles, remove credentials, disable and delete accounts",
  },
  "identity:accounts:invite": { label: "Invite", description: "Make and withdraw invitation links" },
  "identity:registrations": { label: "Registrations" },
  "identity:registrations:view": { label: "View", description: "See the queue of requests" },
  "identity:registrations:approve": {
    label: "Decide",
    description: "Approve, reject, defer, resend and delete",
  },
  "identity:roles": { label: "Roles" },
  "identity:roles:view": { label: "View", description: "See roles. Needed to pick a role from a list" },
  "identity:roles:manage": { label: "Manage", description: "Add, edit and delete roles" },
  "identity:services": { label: "Identity services" },
  "identity:services:view": { label: "View", description: "See services and their mail templates" },
  "identity:services:manage": { label: "Manage", description: "Add, edit, reorder and delete services" },
  "identity:logins": { label: "Sessions and API tokens" },
  "identity:logins:view": { label: "View", description: "See sessions, API tokens and the login history" },
  "identity:logins:manage": {
    label: "Manage",
    description: "End other people's sessions and revoke their tokens",
  },
  applications: { label: "Applications" },
  "applications:view": { label: "View", description: "See applications and their set-up, without secrets" },
  "applications:manage": {
    label: "Manage",
    description: "Register and change applications, and decide who may enter each",
  },
  "applications:admit": {
    label: "Admit",
    description: "Give others a role that opens an application, without having that role",
  },
  mail: { label: "Mail" },
  "mail:connections": { label: "Connections" },
  "mail:connections:view": { label: "View", description: "See the mail servers, without their passwords" },
  "mail:connections:manage": {
    label: "Manage",
    description:
      "Test and delete connections. Only administrators add or edit them, since a mail server sees invitation links",
  },
  "mail:templates": { label: "Templates" },
  "mail:templates:view": {
    label: "View",
    description: "See the invitation, the warnings and the other mails",
  },
  "mail:templates:manage": {
    label: "Manage",
    description:
      "Edit and test templates. Identity services' mails and the expiry reminder have their own permissions",
  },
  "mail:outbox": { label: "Outbox" },
  "mail:outbox:view": {
    label: "View",
    description: "See mails. Reading one with an access link also needs the permission to create that link",
  },
  "mail:outbox:manage": { label: "Manage", description: "Retry and delete mails" },
  pki: { label: "Keys and certificates" },
  "pki:keystores": { label: "Keystores" },
  "pki:keystores:view": { label: "View", description: "See stores, download certificates and examine files" },
  "pki:keystores:manage": { label: "Manage", description: "Create, change, restore and delete stores" },
  "pki:keystores:export": { label: "Export keys", description: "Download private and secret keys" },
  "pki:authorities": { label: "Authorities" },
  "pki:authorities:view": { label: "View", description: "See authorities, profiles and what was issued" },
  "pki:authorities:issue": { label: "Issue", description: "Sign requests and keystore entries, and renew" },
  "pki:authorities:issue-keys": {
    label: "Issue with a key",
    description: "Download a new private key with its certificate",
  },
  "pki:authorities:revoke": { label: "Revoke", description: "Revoke, hold and release certificates" },
  "pki:authorities:manage": {
    label: "Manage",
    description: "Create, change and delete authorities, profiles and ACME",
  },
  "pki:authorities:export": { label: "Export keys", description: "Download an authority's private key" },
  "pki:bundles": { label: "Bundles" },
  "pki:bundles:view": { label: "View", description: "See installations and their hosts" },
  "pki:bundles:manage": {
    label: "Manage",
    description: "Create, change and delete bundles. Also needs the permission to issue",
  },
  "pki:bundles:download": { label: "Download", description: "Download a host's private keys and passwords" },
  "pki:examine-servers": {
    label: "Examine servers",
    description: "Have the portal connect to any host and port that it can reach",
  },
  "pki:reminders": {
    label: "Expiry reminders",
    description: "Set the schedule, recipients and text of reminders",
  },
  "pki:secrets": { label: "Secrets" },
  "pki:secrets:view": { label: "View", description: "See encrypted values, and encrypt for any certificate" },
  "pki:secrets:manage": { label: "Manage", description: "Keep, replace and delete encrypted values" },
  "pki:integrity": { label: "File integrity" },
  "pki:integrity:view": { label: "View", description: "See baselines, their registries and their reports" },
  "pki:integrity:manage": { label: "Manage", description: "Add, change and delete baselines" },
  "pki:integrity:report": {
    label: "Report",
    description: "Send the result of a check. A host's API token needs only this",
  },
  automation: { label: "Workflows and deployments" },
  "automation:hosts": { label: "Hosts" },
  "automation:hosts:view": { label: "View", description: "See SSH hosts, and test the connection to one" },
  "automation:hosts:manage": {
    label: "Manage",
    description: "Add, change and delete hosts, and pin their host keys",
  },
  "automation:workflows": { label: "Workflows" },
  "automation:workflows:view": {
    label: "View",
    description: "See steps and names, without scripts or values",
  },
  "automation:workflows:manage": {
    label: "Manage",
    description: "Read and write workflows and job resources: run any command on the hosts",
  },
  "automation:orders": { label: "Orders" },
  "automation:orders:view": { label: "View", description: "See orders, their variables and their logs" },
  "automation:orders:run": {
    label: "Run",
    description: "Start, cancel and resume workflows and deployments",
  },
  "automation:deployments": { label: "Deployments" },
  "automation:deployments:view": {
    label: "View",
    description: "See what is deployed, and check what is served",
  },
  "automation:deployments:manage": {
    label: "Manage",
    description: "Add, change and delete deployments. Also needs the permission to export private keys",
  },
  audit: { label: "Audit log" },
  "audit:view": { label: "View", description: "Read and export the log" },
  metrics: { label: "Metrics" },
  "metrics:view": {
    label: "View",
    description: "Read /metrics. An API token for Prometheus needs only this",
  },
  settings: { label: "Portal settings" },
  "settings:view": { label: "View", description: "See timeouts and addresses" },
  "settings:manage": { label: "Manage", description: "Change timeouts, addresses and branding" },
  configuration: { label: "Configuration files" },
  "configuration:export": {
    label: "Export",
    description: "Download settings, roles, services and templates, without secrets",
  },
  "configuration:apply": {
    label: "Apply and import",
    description: "Apply a configuration file, or import accounts. Each change also needs its own permission",
  },
} as const satisfies Record<string, PermissionInfo>;

export type Permission = keyof typeof permissionTree;

export const allPermissions = Object.keys(permissionTree) as Permission[];

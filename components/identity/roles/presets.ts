import { allPermissions, type Permission } from "@/lib/core/permissions/tree";

export interface Preset {
  label: string;
  grants: Permission[];
}

/** An order's log and the outbox can show what a reader should not see. */
const readEverything: Preset = {
  label: "Read everything",
  grants: allPermissions.filter(
    (path) => path.endsWith(":view") && !/^(automation:orders|mail:outbox)/.test(path),
  ),
};

const runOrders: Preset = {
  label: "Run workflows and deployments",
  grants: [
    "automation:workflows:view",
    "automation:deployments:view",
    "automation:orders:view",
    "automation:orders:run",
  ],
};

export const rolePresets: Preset[] = [
  readEverything,
  {
    label: "Help desk: invite, approve and replace lost keys",
    grants: ["identity:accounts", "identity:registrations", "identity:roles:view", "identity:logins"],
  },
  {
    label: "Issue and revoke certificates",
    grants: [
      "pki:authorities:view",
      "pki:authorities:issue",
      "pki:authorities:issue-keys",
      "pki:authorities:revoke",
    ],
  },
  {
    label: "Manage keystores, without exporting private keys",
    grants: ["pki:keystores:view", "pki:keystores:manage"],
  },
  runOrders,
];

/** They name single permissions, since a sensitive operation needs its very own scope. */
export const tokenPresets: Preset[] = [
  { label: "Prometheus metrics", grants: ["metrics:view"] },
  { label: "Report a file integrity check", grants: ["pki:integrity:report"] },
  { label: "Sign certificate requests", grants: ["pki:authorities:view", "pki:authorities:issue"] },
  { label: "List certificates", grants: ["pki:keystores:view"] },
  runOrders,
  { label: "Export the configuration", grants: ["configuration:export"] },
  readEverything,
];

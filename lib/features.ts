import { deployments } from "@/lib/automation/deployments/feature";
import { hosts } from "@/lib/automation/hosts/feature";
import { orders } from "@/lib/automation/orders/feature";
import { ssh } from "@/lib/automation/ssh/feature";
import { workflows } from "@/lib/automation/workflows/feature";
import { core } from "@/lib/core/feature";
import type { Feature } from "@/lib/core/feature-definition";
import { hooksOf } from "@/lib/core/feature-definition";
import { identity } from "@/lib/identity/feature";
import { notifications } from "@/lib/notifications/feature";
import { backups } from "@/lib/operations/backups/feature";
import { configuration } from "@/lib/operations/configuration/feature";
import { monitoring } from "@/lib/operations/monitoring/feature";
import { acme } from "@/lib/pki/acme/feature";
import { authorities } from "@/lib/pki/authorities/feature";
import { bundles } from "@/lib/pki/bundles/feature";
import { integrity } from "@/lib/pki/integrity/feature";
import { inventory } from "@/lib/pki/inventory/feature";
import { keystores } from "@/lib/pki/keystores/feature";
import { secrets } from "@/lib/pki/secrets/feature";
import { tls } from "@/lib/pki/tls/feature";

/** Every feature. Alerts and the answers to hooks come in this order. */
export const features: Feature[] = [
  core,
  identity,
  notifications,
  inventory,
  keystores,
  authorities,
  acme,
  tls,
  bundles,
  secrets,
  integrity,
  ssh,
  hosts,
  workflows,
  orders,
  deployments,
  backups,
  monitoring,
  configuration,
];

export const hooks = hooksOf(features);

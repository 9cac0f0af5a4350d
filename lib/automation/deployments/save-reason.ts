import type { Reader } from "@/lib/core/database/database";
import type { Content } from "./content";
import { hasLapsed, LAPSED, whyNotFollowed } from "./release-rules";
import { renewablePairs, whyNotRenewed } from "./renewal";
import type { Deployment } from "./stored-deployment";

/** Why an order would be refused until the deployment is saved again. The page shows it beforehand. */
export async function whySaveAgain(
  db: Reader,
  deployment: Deployment,
  content: Content | undefined,
): Promise<string | null> {
  const renewed =
    content && deployment.settings.automatic ? await renewablePairs(db, deployment, content) : [];
  const reasons = [
    ...(content?.pairs ?? []).map((pair) => whyNotFollowed(deployment, pair)),
    ...renewed.map((pair) => whyNotRenewed(deployment, pair)),
  ];
  return reasons.find(Boolean) ?? ((await hasLapsed(db, deployment)) ? LAPSED : null);
}

import type { Content } from "./content";
import type { DeploymentView } from "./schema";
import type { Deployment } from "./stored-deployment";

export function stateOf(
  { deployedSha256, servedSha256, checkedAt }: Deployment,
  content: Content | undefined,
): DeploymentView["state"] {
  if (!deployedSha256) return "new";
  if (checkedAt && servedSha256 !== deployedSha256) return "not-served";
  if (deployedSha256 !== (content?.leaf?.sha256 ?? content?.digest)) return "outdated";
  return checkedAt ? "served" : "deployed";
}

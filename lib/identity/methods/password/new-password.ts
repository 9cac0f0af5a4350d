import type { Context } from "@/lib/core/context";
import { storedEvidence } from "../../credentials/evidence";
import type { NewCredential } from "../../credentials/new-credential";
import type { LoginService } from "../../services/find-services";
import { loadServices } from "../../services/find-services";
import { hashPassword } from "./hash-password";
import { minPasswordLength, requireGoodPassword } from "./password-rules";

export async function credentialOfNewPassword(
  ctx: Context,
  service: LoginService,
  owner: { name: string; email: string | null },
  password: string,
): Promise<NewCredential> {
  const shortest = minPasswordLength(await loadServices(ctx.db.read), service.id);
  await requireGoodPassword(password, shortest, [
    owner.name,
    owner.email ?? "",
    service.name,
    ctx.config.rpId,
  ]);
  return {
    realm: "",
    value: await hashPassword(password),
    label: "Password",
    groups: [],
    evidence: storedEvidence(),
  };
}

import type { IdentityMethod } from "../identity-method";
import { verifyPassword } from "./hash-password";
import { credentialOfNewPassword } from "./new-password";
import type { passwordTraits } from "./traits";

export const passwordMethod: IdentityMethod<typeof passwordTraits> = {
  wording: { needed: "a password", changed: "A password", isNamed: false },
  authentication: () => ({ amr: ["pwd"], factors: ["pwd"] }),
  obstacle: () => null,
  whereEnrolled: () => ({ proofs: { some: {} } }),
  trustedIssuerKeys: () => [],
  prepare: async (_db, _ctx, edited) => edited,
  grantsTrust: () => false,
  withdrawsTrust: () => false,
  keys: null,
  password: { checkedBy: "portal", verify: verifyPassword, create: credentialOfNewPassword },
  server: null,
};

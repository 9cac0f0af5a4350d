import type { IdentityMethod } from "../identity-method";
import type { fidoTraits } from "./traits";

export const fidoMethod: IdentityMethod<typeof fidoTraits> = {
  wording: { needed: "a passkey or security key", changed: "A passkey or security key", isNamed: true },
  // An authenticator that checked a PIN or a fingerprint is two factors by itself.
  authentication: ({ userVerified, deviceBound }) => ({
    amr: [deviceBound ? "hwk" : "swk", "user"],
    factors: userVerified ? ["key", "verification"] : ["key"],
  }),
  obstacle: () => null,
  whereEnrolled: ({ rpId }, { fido }) => ({
    credentials: { some: { rpId, backupEligible: fido.protocol === "fido2" ? false : undefined } },
  }),
  trustedIssuerKeys: () => [],
  prepare: async (_db, _ctx, edited) => edited,
  grantsTrust: () => false,
  withdrawsTrust: () => false,
  keys: {
    refusal({ rpId }, { name, fido }, key) {
      if (key.rpId !== rpId)
        return `This passkey or security key was made for ${key.rpId}, and the portal is now at ${rpId}.`;
      return fido.protocol === "fido2" && key.backupEligible
        ? `This passkey can be synced, and "${name}" takes only security keys that cannot.`
        : null;
    },
    requiresUserVerification: ({ fido }) => fido.userVerification === "required",
  },
  password: null,
  server: null,
};

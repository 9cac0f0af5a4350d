import type { TypeTraits } from "../type-traits";

export const fidoTraits = {
  usesWebAuthn: true,
  takesPassword: false,
  isExternal: false,
  linksByName: false,
  genericLabel: ({ fido }) => (fido.protocol === "passkey" ? "Passkey" : "Security key"),
  isSetUp: () => true,
  realm: () => "",
  groupKey: (group) => group,
  conflicts({ fido }) {
    const conflicts = [];
    if (fido.protocol === "fido2" && fido.userVerification !== "required") {
      conflicts.push({ path: "fido.userVerification", message: "FIDO2 always requires user verification." });
    }
    if (fido.transports.length > 0 && !fido.requireAccount) {
      const message = "Transports can be limited only together with Require Account.";
      conflicts.push({ path: "fido.transports", message });
    }
    return conflicts;
  },
} satisfies TypeTraits;

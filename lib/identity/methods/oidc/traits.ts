import type { TypeTraits } from "../type-traits";

export const oidcTraits = {
  usesWebAuthn: false,
  takesPassword: false,
  isExternal: true,
  linksByName: false,
  genericLabel: () => null,
  isSetUp: ({ oidc }) => oidc.issuer !== "",
  // A subject is unique only within its issuer (OIDC Core, section 5.7).
  realm: ({ oidc }) => oidc.issuer,
  groupKey: (group) => group,
  conflicts: () => [],
} satisfies TypeTraits;

import type { TypeTraits } from "../type-traits";

export const passwordTraits = {
  usesWebAuthn: false,
  takesPassword: true,
  isExternal: false,
  linksByName: false,
  genericLabel: () => "Password",
  isSetUp: () => true,
  realm: () => "",
  groupKey: (group) => group,
  conflicts: () => [],
} satisfies TypeTraits;

import type { TypeTraits } from "../type-traits";

export const certificateTraits = {
  usesWebAuthn: false,
  takesPassword: false,
  isExternal: false,
  linksByName: false,
  genericLabel: () => "Client certificate",
  isSetUp: () => true,
  realm: ({ certificate }) => certificate.trust,
  groupKey: (group) => group,
  conflicts: () => [],
} satisfies TypeTraits;

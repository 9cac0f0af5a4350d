import type { TypeTraits } from "../type-traits";

export const ldapTraits = {
  usesWebAuthn: false,
  takesPassword: true,
  isExternal: true,
  linksByName: true,
  genericLabel: () => "Directory password",
  isSetUp: ({ ldap }) => ldap.host !== "",
  // An entry has the same identifier on each of a directory's servers, so the host is no part of it.
  realm: () => "",
  // A directory ignores case, and the spaces between the parts of a DN.
  groupKey: (group) => group.toLowerCase().replace(/(?<!\\)([,=]) +| +(?=[,=])/g, "$1"),
  conflicts: () => [],
} satisfies TypeTraits;

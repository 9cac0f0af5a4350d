/** Add a name here, and the compiler lists what the new type still lacks, on the server and in the pages. */
export const serviceTypes = ["fido", "password", "certificate", "ldap", "oidc"] as const;

export type ServiceType = (typeof serviceTypes)[number];

/** A row of an unknown type, such as one that a later release wrote, is never treated as some other type. */
export function typeOfRow(row: { name: string; type: string }): ServiceType {
  const type = serviceTypes.find((known) => known === row.type);
  if (!type) throw new Error(`The identity service "${row.name}" has the unknown type "${row.type}".`);
  return type;
}

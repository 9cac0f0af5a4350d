export interface AttributeType {
  oid: string;
  label: string;
  /** What we write: only keywords that Java can read back. Without one, the OID is written. */
  keyword?: string;
  /** What else people write for it. */
  spellings?: string[];
  /** One of the nine in RFC 2253 §2.3, whose values Java compares without regard to case and spacing. */
  folded?: boolean;
  ia5?: boolean;
}

const types: AttributeType[] = [
  { oid: "2.5.4.3", label: "Common name", keyword: "CN", spellings: ["commonName"], folded: true },
  { oid: "2.5.4.6", label: "Country", keyword: "C", spellings: ["countryName"], folded: true },
  { oid: "2.5.4.7", label: "Locality", keyword: "L", spellings: ["localityName"], folded: true },
  {
    oid: "2.5.4.8",
    label: "State",
    keyword: "ST",
    spellings: ["S", "SP", "stateOrProvinceName"],
    folded: true,
  },
  { oid: "2.5.4.9", label: "Street", keyword: "STREET", spellings: ["streetAddress"], folded: true },
  { oid: "2.5.4.10", label: "Organisation", keyword: "O", spellings: ["organizationName"], folded: true },
  { oid: "2.5.4.11", label: "Unit", keyword: "OU", spellings: ["organizationalUnitName"], folded: true },
  { oid: "0.9.2342.19200300.100.1.1", label: "User ID", keyword: "UID", spellings: ["userId"], folded: true },
  {
    oid: "0.9.2342.19200300.100.1.25",
    label: "Domain",
    keyword: "DC",
    spellings: ["domainComponent"],
    folded: true,
    ia5: true,
  },
  {
    oid: "1.2.840.113549.1.9.1",
    label: "Mail address",
    keyword: "emailAddress",
    spellings: ["E", "email"],
    ia5: true,
  },
  { oid: "2.5.4.4", label: "Surname", keyword: "surname", spellings: ["SN"] },
  { oid: "2.5.4.5", label: "Serial number", keyword: "serialNumber" },
  { oid: "2.5.4.12", label: "Title", keyword: "T", spellings: ["title"] },
  { oid: "2.5.4.42", label: "Given name", keyword: "givenName", spellings: ["G", "GN"] },
  { oid: "2.5.4.43", label: "Initials", keyword: "initials", spellings: ["I"] },
  { oid: "2.5.4.44", label: "Generation", keyword: "generation", spellings: ["generationQualifier"] },
  { oid: "2.5.4.46", label: "Qualifier", keyword: "dnQualifier", spellings: ["DNQ"] },
  { oid: "2.5.4.13", label: "Description", spellings: ["description"] },
  { oid: "2.5.4.15", label: "Business category", spellings: ["businessCategory"] },
  { oid: "2.5.4.17", label: "Postal code", spellings: ["postalCode"] },
  { oid: "2.5.4.41", label: "Name", spellings: ["name"] },
  { oid: "2.5.4.65", label: "Pseudonym", spellings: ["pseudonym"] },
  { oid: "2.5.4.97", label: "Organisation identifier", spellings: ["organizationIdentifier"] },
  { oid: "1.2.840.113549.1.9.2", label: "Unstructured name", spellings: ["unstructuredName"], ia5: true },
  { oid: "1.3.6.1.4.1.311.60.2.1.1", label: "Locality of jurisdiction", spellings: ["jurisdictionL"] },
  { oid: "1.3.6.1.4.1.311.60.2.1.2", label: "State of jurisdiction", spellings: ["jurisdictionST"] },
  { oid: "1.3.6.1.4.1.311.60.2.1.3", label: "Country of jurisdiction", spellings: ["jurisdictionC"] },
];

const index = new Map(
  types.flatMap((type) =>
    [type.oid, type.keyword ?? type.oid, ...(type.spellings ?? [])].map((key) => [key.toLowerCase(), type]),
  ),
);

/** Looks a type up by its OID or by any keyword. */
export function attributeType(key: string): AttributeType | undefined {
  return index.get(key.toLowerCase());
}

import type { ProfileFields } from "./schema";

/** The one profile for CAs. */
export const SUBORDINATE = "subordinate";

export const serverProfile: ProfileFields = {
  description: "For TLS servers",
  days: 365,
  // Apple's systems refuse a server's certificate that lasts longer, also from a private CA.
  maxDays: 825,
  keyUsages: ["digitalSignature", "keyEncipherment"],
  extendedKeyUsages: ["serverAuth"],
  allowedNames: [],
};

export const builtInProfiles = new Map<string, ProfileFields>([
  ["server", serverProfile],
  [
    "client",
    {
      ...serverProfile,
      description: "For TLS clients: programs and people",
      maxDays: 1095,
      keyUsages: ["digitalSignature"],
      extendedKeyUsages: ["clientAuth"],
    },
  ],
  [
    "server-client",
    {
      ...serverProfile,
      description: "For hosts that are both, as in a cluster",
      extendedKeyUsages: ["serverAuth", "clientAuth"],
    },
  ],
  [
    "encryption",
    {
      description: "For encrypting secrets to a host",
      days: 1095,
      maxDays: 3650,
      keyUsages: ["keyEncipherment", "dataEncipherment", "keyAgreement"],
      extendedKeyUsages: [],
      allowedNames: [],
    },
  ],
  [
    SUBORDINATE,
    {
      description: "For CAs below a root",
      days: 1825,
      maxDays: 7300,
      // The first is for signing OCSP answers.
      keyUsages: ["digitalSignature", "keyCertSign", "cRLSign"],
      extendedKeyUsages: [],
      allowedNames: [],
    },
  ],
]);

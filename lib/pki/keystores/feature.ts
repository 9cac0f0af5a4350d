import type { Feature } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { truststores } from "@/lib/identity";
import { certificateHolders, certificateUsages } from "@/lib/pki/inventory";
import { events } from "./events";
import { keystoresAsHolder, readPlaces, readTruststore } from "./held-certificates";
import { search } from "./search";

export const keystores: Feature = {
  tables: ["Keystore", "KeystoreVersion", "KeystoreEntry", "KeystoreKey", "ChainLink"],
  events,
  hooks: [
    fill(certificateHolders, keystoresAsHolder),
    fill(certificateUsages, readPlaces),
    fill(truststores, readTruststore),
  ],
  search,
};

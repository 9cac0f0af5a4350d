import type { Reader, Rows } from "@/lib/core/database/database";
import { requireFreeName } from "@/lib/core/free-name";
import { nameKey, searchText } from "@/lib/core/text";
import { sha256 } from "@/lib/formats/fingerprint";
import type { RegistryDetails } from "../events";
import type { UploadedRegistry } from "../worker";
import type { BaselineFields } from "./schema";

type NameColumns = Pick<Rows.Baseline, "id" | "nameKey" | "search">;
type RegistryColumns = Omit<Rows.Baseline, keyof BaselineFields | keyof NameColumns | "checkedAt" | "dueAt">;

export async function nameColumns(
  db: Reader,
  id: string,
  { name, description }: BaselineFields,
): Promise<NameColumns> {
  await requireFreeName(db.baseline, "a baseline", name, id);
  return { id, nameKey: nameKey(name), search: searchText(name, description) };
}

export function registryColumns(registry: UploadedRegistry): RegistryColumns {
  return {
    certificateDer: new Uint8Array(registry.certificateDer),
    registrySha256: registry.sha256,
    algorithm: registry.algorithm,
    files: registry.files,
    exclusions: JSON.stringify(registry.exclusions),
    signedAt: registry.createdAt,
    result: "waiting",
    news: null,
  };
}

export function auditDetails(registry: UploadedRegistry): RegistryDetails {
  return { registry: registry.sha256, certificate: sha256(registry.certificateDer), files: registry.files };
}

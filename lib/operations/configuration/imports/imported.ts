import type { ImportedAccount } from "@/lib/identity";
import type { RoleFields } from "@/lib/identity/roles/schema";
import type { ServiceChanges } from "@/lib/identity/services/schema";

/** What a file says, in Keystead's terms. `ignored` names the rest. */
export type Imported = { ignored: string[] } & (
  | { kind: "accounts"; accounts: ImportedAccount[] }
  | { kind: "roles"; roles: RoleFields[] }
  | { kind: "fido-settings"; settings: ServiceChanges }
);

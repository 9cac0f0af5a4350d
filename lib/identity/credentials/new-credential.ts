import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import type { PassedStep } from "../login/progress";
import type { LoginService } from "../services/find-services";

/** A password, an external identity or a certificate's subject: a row of the table `Proof`. */
export interface NewCredential {
  realm: string;
  value: string;
  label: string;
  groups: string[];
  /** Null for what somebody has only typed or uploaded. */
  evidence: string | null;
}

export type Owner = { membershipId: string } | { registrationId: string };

/** A credential of any type that has been checked, and is ready to be stored. */
export interface CheckedCredential {
  service: LoginService;
  userHandle: string;
  proved?: Pick<PassedStep, "userVerified" | "deviceBound">;
  store(tx: Transaction, ctx: Context, owner: Owner): Promise<{ id: string; name: string }>;
}

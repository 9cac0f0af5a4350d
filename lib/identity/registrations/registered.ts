import type { LoginOutcome } from "../login/pass-step";
import type { Status } from "./schema";

export interface Registered {
  /** That of the request, or of the key where no approval is needed. */
  id: string;
  status: Status;
  nextEnrolment?: string | undefined;
  login?: LoginOutcome | undefined;
}

import type { Enrolment, EnrolmentValues, Registered } from "../method-parts";
import { registerKey } from "./ceremonies";

function register({ password: _, directoryName: __, ...json }: EnrolmentValues): Promise<Registered> {
  return registerKey(json);
}

export const fidoEnrolment: Enrolment = { Fields: null, register, registerInPlace: register };

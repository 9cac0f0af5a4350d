import { api, call } from "@/components/api/client";
import type { Enrolment, EnrolmentValues, Registered } from "../method-parts";

function register({ password: _, directoryName: __, ...json }: EnrolmentValues): Promise<Registered> {
  return call(api.registrations.certificate.$post, { json });
}

export const certificateEnrolment: Enrolment = { Fields: null, register, registerInPlace: register };

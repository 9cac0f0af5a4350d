import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { PasswordField } from "@/components/ui/form/password-field";
import type { OfferedService } from "@/lib/identity/services/schema";
import type { Enrolment, EnrolmentValues, Registered } from "../method-parts";

function Fields({ service, account }: { service: OfferedService; account: string }): ReactNode {
  return (
    <PasswordField
      isNew
      name="password"
      label="New password"
      account={account}
      hint={`At least ${service.shortestPassword} characters, of any kind. A few unrelated words work well.`}
    />
  );
}

function register(json: EnrolmentValues): Promise<Registered> {
  return call(api.registrations.password.$post, { json });
}

export const passwordEnrolment: Enrolment = { Fields, register, registerInPlace: register };

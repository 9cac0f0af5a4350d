import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { PasswordField } from "@/components/ui/form/password-field";
import type { Enrolment, EnrolmentValues, Registered } from "../method-parts";

function Fields(): ReactNode {
  return (
    <>
      <TextField name="directoryName" label="Name in the directory" autoComplete="username" />
      <PasswordField name="password" label="Password in the directory" />
    </>
  );
}

function register(json: EnrolmentValues): Promise<Registered> {
  return call(api.registrations.password.$post, { json });
}

export const ldapEnrolment: Enrolment = { Fields, register, registerInPlace: register };

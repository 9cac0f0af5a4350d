"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type { ZodType } from "zod";
import { api, call } from "@/components/api/client";
import { type Registered, registerKey } from "@/components/identity/methods/fido/ceremonies";
import { kindOf, takesPassword, whatItTakes } from "@/components/identity/services/kinds";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { FormError, SubmitButton } from "@/components/ui/form/form";
import { PasswordField } from "@/components/ui/form/password-field";
import type { OfferedService } from "@/lib/identity/services/schema";

/** The values of every form that registers a key, a password or a link. */
export interface Applicant {
  service: string;
  account: string;
  email: string;
  password: string;
  directoryName: string;
}

export function newApplicant(service: OfferedService | undefined, account = ""): Applicant {
  return { service: service?.name ?? "", account, email: "", password: "", directoryName: account };
}

export async function applicantSchema(): Promise<ZodType> {
  return (await import("@/lib/identity/registrations/schema")).registrationStartSchema;
}

/** For every type but OIDC, which redirects to its provider. */
export function register(
  service: OfferedService,
  values: Applicant & { invitation?: string },
): Promise<Registered> {
  if (takesPassword(service)) return call(api.registrations.password.$post, { json: values });
  const { password: _, directoryName: __, ...start } = values;
  if (service.type === "certificate") return call(api.registrations.certificate.$post, { json: start });
  return registerKey(start);
}

/** The choice of service, and what the chosen one asks for. */
export function CredentialFields({ services }: { services: OfferedService[] }): ReactNode {
  const [chosen, account] = useWatch<Applicant, ["service", "account"]>({ name: ["service", "account"] });
  const service = services.find(({ name }) => name === chosen);
  const options = services.map((one) => ({
    value: one.name,
    label: one.name,
    hint: whatItTakes(one) + (one.secondFactor ? ", as a second factor" : ""),
  }));
  return (
    <>
      <RadioCardsField stacked name="service" label="Way to sign in" options={options} />
      {service?.type === "password" && (
        <PasswordField
          isNew
          name="password"
          label="New password"
          account={account}
          hint={`At least ${service.shortestPassword} characters, of any kind. A few unrelated words work well.`}
        />
      )}
      {service?.type === "ldap" && (
        <>
          <TextField name="directoryName" label="Name in the directory" autoComplete="username" />
          <PasswordField name="password" label="Password in the directory" />
        </>
      )}
    </>
  );
}

export function EnrolButton({ service }: { service: OfferedService | undefined }): ReactNode {
  const kind = service && kindOf(service);
  return (
    <>
      <FormError />
      <SubmitButton size="large" icon={kind?.icon} className="w-full">
        {kind?.enrol}
      </SubmitButton>
    </>
  );
}

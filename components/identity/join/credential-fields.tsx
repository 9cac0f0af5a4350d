"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type { ZodType } from "zod";
import { enrolmentOf } from "@/components/identity/methods/enrolments-by-type";
import type { Applicant } from "@/components/identity/methods/method-parts";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FormError, SubmitButton } from "@/components/ui/form/form";
import type { OfferedService } from "@/lib/identity/services/schema";

export function newApplicant(service: OfferedService | undefined, account = ""): Applicant {
  return { service: service?.name ?? "", account, email: "", password: "", directoryName: account };
}

export async function applicantSchema(): Promise<ZodType> {
  return (await import("@/lib/identity/registrations/schema")).registrationStartSchema;
}

/** The choice of service, and what the chosen one asks for. */
export function CredentialFields({ services }: { services: OfferedService[] }): ReactNode {
  const [chosen, account] = useWatch<Applicant, ["service", "account"]>({ name: ["service", "account"] });
  const service = services.find(({ name }) => name === chosen);
  const Fields = service && enrolmentOf(service).Fields;
  const options = services.map((one) => ({
    value: one.name,
    label: one.label,
    hint: variantOf(one).takes + (one.secondFactor ? ", as a second factor" : ""),
  }));
  return (
    <>
      <RadioCardsField stacked name="service" label="Way to sign in" options={options} />
      {service && Fields && <Fields service={service} account={account} />}
    </>
  );
}

export function EnrolButton({ service }: { service: OfferedService | undefined }): ReactNode {
  const variant = service && variantOf(service);
  return (
    <>
      <FormError />
      <SubmitButton size="large" icon={variant?.icon} className="w-full">
        {variant?.enrol}
      </SubmitButton>
    </>
  );
}

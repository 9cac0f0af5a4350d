"use client";

import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import type { ZodType } from "zod";
import { whatItTakes } from "@/components/services/protocols";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FormError, SubmitButton } from "@/components/ui/form/form";
import type { OfferedService } from "@/lib/identity/services/schema";

/** The values of every form that registers a key. */
export interface Applicant {
  service: string;
  account: string;
  email: string;
}

export async function applicantSchema(): Promise<ZodType> {
  return (await import("@/lib/identity/registrations/schema")).registrationStartSchema;
}

export function ServiceField({ services }: { services: OfferedService[] }): ReactNode {
  const options = services.map(({ name, fido, secondFactor }) => ({
    value: name,
    label: name,
    hint: whatItTakes(fido) + (secondFactor ? ", as a second factor" : ""),
  }));
  return <RadioCardsField stacked name="service" label="Kind of key" options={options} />;
}

export function CreateKeyButton({ service }: { service: OfferedService | undefined }): ReactNode {
  return (
    <>
      <FormError />
      <SubmitButton size="large" icon={KeyRound} className="w-full">
        {service?.fido.protocol === "fido2" ? "Register security key" : "Create passkey"}
      </SubmitButton>
    </>
  );
}

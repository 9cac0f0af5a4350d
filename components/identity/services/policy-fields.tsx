"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { useCan } from "@/components/identity/session/me";
import { ListField, SelectField, SwitchField } from "@/components/ui/form/fields";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { FormSection } from "@/components/ui/section";
import type { Service } from "@/lib/identity/services/schema";
import { RegistrationLink } from "./registration-link";
import { useServices } from "./use-services";

const PolicyPreview = onDemand(() => import("./policy-preview"), "PolicyPreview", Skeleton);

export function PolicyFields({ service }: { service: Service }): ReactNode {
  const manages = useCan()("identity:services:manage");
  const open = useWatch<Service, "selfRegistration.enabled">({ name: "selfRegistration.enabled" });
  const secondFactors = (useServices().data ?? [])
    .filter(({ name, secondFactor, disabled }) => secondFactor && !disabled && name !== service.name)
    .map(({ name }) => ({ value: name, label: name }));
  return (
    <>
      <FormSection
        title="Registration"
        description="Every request needs approval. Invitations work even with self-registration off."
      >
        <SwitchField
          name="selfRegistration.enabled"
          label="Self-registration"
          hint={
            service.secondFactor
              ? "People who have passed the step before it can ask for this one."
              : presentationOf(service).whoMayAsk
          }
        />
        <ListField
          name="selfRegistration.domains"
          label="Mail domains"
          optional
          disabled={!open}
          placeholder="example.org, example.com"
          hint="Only addresses at exactly these domains. If empty, any address."
        />
        <RegistrationLink service={service} />
      </FormSection>
      <FormSection title="Login policy" description="How this service combines with the others.">
        <SwitchField
          name="required"
          label="Required"
          hint="Every sign-in must pass all required services. Services that are not required are then not offered."
        />
        <SwitchField
          name="secondFactor"
          label="Use only as a second factor"
          hint="People cannot start a sign-in with this service, and it gives no roles."
        />
        <SelectField
          name="secondFactorService"
          label="Second factor"
          empty={null}
          options={[{ value: "", label: "None" }, ...secondFactors]}
          hint="The service that people must pass after this one. Only those marked as a second factor are listed."
        />
        {manages && <PolicyPreview service={service} />}
      </FormSection>
    </>
  );
}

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
import { useServices } from "./use-services";

const PolicyPreview = onDemand(() => import("./policy-preview"), "PolicyPreview", Skeleton);

export function PolicyFields({ service }: { service: Service }): ReactNode {
  const manages = useCan()("identity:services:manage");
  const open = useWatch<Service, "selfRegistration.enabled">({ name: "selfRegistration.enabled" });
  const secondFactors = (useServices().data ?? [])
    .filter(({ name, secondFactor, disabled }) => secondFactor && !disabled && name !== service.name)
    .map(({ name }) => ({ value: name, label: `Two-factor, followed by ${name}` }));
  return (
    <>
      <FormSection
        title="Registration"
        description="Every request needs approval. Invitations work in any case."
      >
        <SwitchField
          name="selfRegistration.enabled"
          label="Self-registration"
          hint={presentationOf(service).whoMayAsk}
        />
        <ListField
          name="selfRegistration.domains"
          label="Mail domains"
          optional
          disabled={!open}
          placeholder="example.org, example.com"
          hint="Only addresses at exactly these domains. If empty, any address."
        />
      </FormSection>
      <FormSection title="Login path" description="How this service combines with the others.">
        <SwitchField
          name="required"
          label="Required"
          hint="Every sign-in must pass all required services, and no other is offered."
        />
        <SwitchField
          name="secondFactor"
          label="Use only as a second factor"
          hint="No sign-in starts here, and it adds no roles."
        />
        <SelectField
          name="secondFactorService"
          label="Scheme"
          empty={null}
          options={[{ value: "", label: "Single-factor" }, ...secondFactors]}
          hint="Any service that is used only as a second factor can follow this one."
        />
        {manages && <PolicyPreview service={service} />}
      </FormSection>
    </>
  );
}

"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import {
  allVariants,
  presentationOf,
  takesStrangers,
} from "@/components/identity/methods/presentations-by-type";
import { usePortal } from "@/components/identity/session/use-portal";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import { fieldError } from "@/lib/core/errors";
import type { Service } from "@/lib/identity/services/schema";
import { ServiceNameFields } from "./service-name-fields";
import { serviceHref } from "./use-services";

const twoFactor = {
  id: "password-and-key",
  label: "Password and security key",
  hint: "Two factors: a password, then a FIDO2 security key. One invitation sets up both.",
};

export function NewServiceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const variants = allVariants();
  // A new service must not let in strangers whom the portal has so far kept out.
  const selfRegistration = usePortal().data?.services.find(takesStrangers)?.selfRegistration ?? {
    enabled: false,
    domains: [],
  };
  const form = useApiForm<{ name: string; label: string; variant: string }, Service>({
    defaultValues: { name: "", label: "", variant: variants[0]?.id },
    submit({ variant, ...names }) {
      if (variant === twoFactor.id)
        return call(api["two-factor-services"].$post, { json: { ...names, selfRegistration } });
      const chosen = variants.find(({ id }) => id === variant);
      if (!chosen) throw fieldError("variant", "Choose a type.");
      const policy = presentationOf(chosen.initial).registersStrangers && { selfRegistration };
      return call(api["identity-services"].$post, { json: { ...names, ...policy, ...chosen.initial } });
    },
    onDone: (service) => navigate(serviceHref(service)),
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Add an identity service"
      description="Its settings and mails come next."
      action="Add service"
      onClose={onClose}
    >
      <ServiceNameFields />
      <RadioCardsField
        name="variant"
        label="Type"
        options={[...variants.slice(0, 2), twoFactor, ...variants.slice(2)].map(({ id, label, hint }) => ({
          value: id,
          label,
          hint,
        }))}
      />
    </FormDialog>
  );
}

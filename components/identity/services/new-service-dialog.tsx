"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { allVariants } from "@/components/identity/methods/presentations-by-type";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import { fieldError } from "@/lib/core/errors";
import type { Service } from "@/lib/identity/services/schema";
import { serviceHref } from "./use-services";

export function NewServiceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const variants = allVariants();
  const form = useApiForm<{ name: string; variant: string }, Service>({
    defaultValues: { name: "", variant: variants[0]?.id },
    submit({ name, variant }) {
      const chosen = variants.find(({ id }) => id === variant);
      if (!chosen) throw fieldError("variant", "Choose a type.");
      return call(api["identity-services"].$post, { json: { name, ...chosen.initial } });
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
      <TextField
        name="name"
        label="Name"
        placeholder="staff-keys"
        hint="People see it when they register and sign in."
      />
      <RadioCardsField
        stacked
        name="variant"
        label="Type"
        options={variants.map(({ id, label, hint }) => ({ value: id, label, hint }))}
      />
    </FormDialog>
  );
}

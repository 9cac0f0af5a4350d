"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { NewService, Service } from "@/lib/identity/services/schema";
import { type Kind, kindOptions } from "./kinds";
import { serviceHref } from "./use-services";

export function NewServiceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const form = useApiForm<{ name: string; kind: Kind }, Service>({
    defaultValues: { name: "", kind: "fido2" },
    submit({ name, kind }) {
      const isFido = kind === "fido2" || kind === "passkey";
      const json: NewService = isFido
        ? { name, type: "fido", fido: { protocol: kind } }
        : { name, type: kind };
      return call(api["identity-services"].$post, { json });
    },
    onDone: (service) => router.push(serviceHref(service)),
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
      <RadioCardsField stacked name="kind" label="Type" options={kindOptions()} />
    </FormDialog>
  );
}

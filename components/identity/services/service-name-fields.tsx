"use client";

import type { ReactNode } from "react";
import { usePortal } from "@/components/identity/session/use-portal";
import { FieldRow } from "@/components/ui/form/field";
import { TextField } from "@/components/ui/form/fields";
import type { Service } from "@/lib/identity/services/schema";

export function ServiceNameFields({ service }: { service?: Service }): ReactNode {
  const offered = usePortal().data?.services.find(({ name }) => name === service?.name);
  return (
    <FieldRow>
      <TextField name="name" label="Name" placeholder="staff-keys" hint="For administrators and scripts." />
      <TextField
        name="label"
        label="Label"
        optional
        placeholder={service?.label ? undefined : offered?.label}
        hint="What people see when they register and sign in."
      />
    </FieldRow>
  );
}

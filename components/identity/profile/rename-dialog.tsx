"use client";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import type { Key } from "@/lib/identity/accounts/schema";

export function RenameDialog({ item, onClose }: { item: Key; onClose: () => void }): ReactNode {
  const form = useApiForm({
    defaultValues: { name: item.name },
    submit: (json: { name: string }) => call(api.me.keys[":id"].$patch, { param: { id: item.id }, json }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Rename the passkey or security key" action="Rename" onClose={onClose}>
      <TextField
        name="name"
        label="Name"
        hint="Something that tells it from your others, such as where you keep it."
      />
    </FormDialog>
  );
}

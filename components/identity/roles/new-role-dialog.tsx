"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import type { Role, RoleFields } from "@/lib/identity/roles/schema";
import { roleHref } from "./use-roles";

export function NewRoleDialog({ model, onClose }: { model?: Role; onClose: () => void }): ReactNode {
  const form = useApiForm<RoleFields, Role>({
    defaultValues: {
      name: "",
      description: "",
      grants: model?.grants ?? [],
      exclusions: model?.exclusions ?? [],
    },
    submit: (json) => call(api.roles.$post, { json }),
    onDone: (role) => navigate(roleHref(role)),
  });
  return (
    <FormDialog
      form={form}
      title={model ? `Copy ${model.name}` : "Add a role"}
      description="You choose its permissions next."
      action="Add role"
      onClose={onClose}
    >
      <TextField name="name" label="Name" placeholder="night-shift" />
      <TextField name="description" label="Description" optional hint="Shown wherever roles are picked." />
    </FormDialog>
  );
}

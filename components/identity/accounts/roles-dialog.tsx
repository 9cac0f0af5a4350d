"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { RolesField } from "@/components/identity/roles/roles-field";
import { usePortal } from "@/components/identity/session/use-portal";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { Account } from "@/lib/identity/accounts/schema";
import { suggestRoles } from "@/lib/identity/shared";

interface RolesDialogProps {
  account: Account;
  service: string;
  onClose: () => void;
}

/** A membership without roles starts with the suggested ones. */
export function RolesDialog({ account, service, onClose }: RolesDialogProps): ReactNode {
  const { name, memberships } = account;
  const present = memberships.find((membership) => membership.service === service)?.roles ?? [];
  const offered = usePortal().data?.services.find((one) => one.name === service);
  const form = useApiForm({
    defaultValues: { roles: present.length > 0 || !offered ? present : suggestRoles(offered, memberships) },
    submit: (json: { roles: string[] }) =>
      call(api.accounts[":name"].memberships[":service"].$put, { param: { name, service }, json }),
    done: "Roles saved",
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Roles of ${name} in ${service}`} action="Save roles" onClose={onClose}>
      {form.watch("roles").length === 0 && (
        <Notice tone="warning">
          Without a role, {service} alone does not sign {name} in.
        </Notice>
      )}
      <RolesField hint="A change takes effect on their next request." />
    </FormDialog>
  );
}

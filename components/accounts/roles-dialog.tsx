"use client";

import type { ReactNode } from "react";
import type { Account } from "@/lib/identity/accounts/schema";
import { suggestRoles } from "@/lib/identity/sign-in/suggest-roles";
import { api, call } from "../api/client";
import { RolesField } from "../roles/roles-field";
import { usePortal } from "../session/use-portal";
import { useApiForm } from "../ui/form/form";
import { FormDialog } from "../ui/form/form-dialog";
import { Notice } from "../ui/notice";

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

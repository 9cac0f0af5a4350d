"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { usePortal } from "@/components/identity/session/use-portal";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { PasswordField } from "@/components/ui/form/password-field";
import type { PasswordChange } from "@/lib/identity/profile/schema";

export function PasswordDialog(props: { account: string; service: string; onClose: () => void }): ReactNode {
  const { account, service, onClose } = props;
  const shortest = usePortal().data?.services.find(({ name }) => name === service)?.shortestPassword ?? 15;
  const form = useApiForm<PasswordChange>({
    defaultValues: { service, currentPassword: "", password: "" },
    submit: (json) => call(api.me.password.$put, { json }),
    done: "Password changed",
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title="Change your password"
      description="Other sessions where you signed in with the old password will end."
      action="Change password"
      onClose={onClose}
    >
      <PasswordField name="currentPassword" label="Present password" account={account} />
      <PasswordField
        isNew
        name="password"
        label="New password"
        hint={`At least ${shortest} characters, of any kind.`}
      />
    </FormDialog>
  );
}

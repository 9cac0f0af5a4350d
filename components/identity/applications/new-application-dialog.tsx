"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { RolesField } from "@/components/identity/roles/roles-field";
import { useMe } from "@/components/identity/session/me";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import { Notice } from "@/components/ui/notice";
import type { NewApplication, SavedApplication } from "@/lib/identity/applications/schema";
import { AddressFields } from "./address-fields";
import { NobodyNotice } from "./nobody-notice";
import { SecretDialog } from "./secret-dialog";
import { applicationHref, applicationTypes } from "./types";
import { useWhyNobody } from "./use-admission";

const typeOptions = Object.entries(applicationTypes).map(([value, { label, hint }]) => ({
  value,
  label,
  hint,
}));

export function NewApplicationDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [saved, setSaved] = useState<SavedApplication>();
  const ownRoles = useMe().roles;
  const form = useApiForm<NewApplication, SavedApplication>({
    defaultValues: { name: "", type: "oidc", url: "", redirectUris: [], public: false, roles: ownRoles },
    submit({ redirectUris, public: isPublic, ...shared }) {
      const json = shared.type === "oidc" ? { ...shared, redirectUris, public: isPublic } : shared;
      return call(api.applications.$post, { json });
    },
    onDone: (result) => (result.clientSecret ? setSaved(result) : navigate(applicationHref(result))),
  });
  const roles = form.watch("roles") ?? [];
  const isAdmitting = !useWhyNobody()({ roles, service: null });
  if (saved) return <SecretDialog saved={saved} onClose={() => navigate(applicationHref(saved))} />;
  return (
    <FormDialog
      wide
      form={form}
      title="Register an application"
      description="The next page shows what to configure in the application."
      action="Register"
      notice={
        isAdmitting ? (
          <Notice>Only people with the role {roles.join(" or ")} may enter. Tick others under Roles.</Notice>
        ) : (
          <NobodyNotice roles={roles} service={null} />
        )
      }
      onClose={onClose}
    >
      <TextField name="name" label="Name" placeholder="Wiki" />
      <RadioCardsField name="type" label="Type" options={typeOptions} />
      <AddressFields />
      <RolesField
        any
        hint="People with any of these roles may enter. Being an administrator is not enough by itself."
      />
    </FormDialog>
  );
}

"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { RolesField } from "@/components/identity/roles/roles-field";
import { useServiceOptions } from "@/components/identity/services/use-service-options";
import { useCan } from "@/components/identity/session/me";
import { ListField, SelectField, SwitchField, TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { FormSection } from "@/components/ui/section";
import type { ApplicationFields, SavedApplication } from "@/lib/identity/applications/schema";
import { AddressFields } from "./address-fields";
import { NobodyNotice } from "./nobody-notice";

interface SettingsFormProps {
  application: ApplicationFields;
  onSaved: (saved: SavedApplication) => void;
}

export function SettingsForm({ application, onSaved }: SettingsFormProps): ReactNode {
  const { name, type, service } = application;
  const form = useApiForm<ApplicationFields, SavedApplication>({
    saved: application,
    submit: (values, before) =>
      call(api.applications[":name"].$patch, { param: { name }, json: changesBetween(before, values) }),
    done: "Application saved",
    onDone: onSaved,
  });
  const enabled = useServiceOptions("Any service");
  const isListed = !service || enabled.some(({ value }) => value === service);
  const services = isListed ? enabled : [...enabled, { value: service, label: `${service} (disabled)` }];
  return (
    <Form form={form} className="space-y-6">
      <fieldset disabled={!useCan()("applications:manage")} className="min-w-0 space-y-6 pt-1">
        <FormSection title="Application" description="As people see it on their home page.">
          <TextField name="name" label="Name" className="max-w-sm" />
          <TextField name="description" label="Description" optional spellCheck />
        </FormSection>
        <FormSection
          title="Who may enter"
          description="A change applies at the proxy's next check, or the application's next token refresh."
        >
          <NobodyNotice roles={form.watch("roles")} service={form.watch("service")} />
          <RolesField any hint="People with any of these roles may enter." />
          <SelectField
            name="service"
            label="Identity service"
            empty={null}
            options={services}
            hint="Someone who signed in another way is asked to sign in again."
          />
          <SwitchField
            name="disabled"
            label="Disabled"
            hint="Nobody can enter, and the application's tokens and cookies stop working."
          />
        </FormSection>
        <FormSection
          title="Connection"
          description="After a change here, copy the values under Set-up to the application again."
        >
          <AddressFields onPublic={(on) => on && form.setValue("requirePkce", true, { shouldDirty: true })} />
          {type === "oidc" && (
            <>
              <SwitchField
                name="requirePkce"
                label="Require PKCE"
                disabled={form.watch("public")}
                hint="Switch this off only if the application does not support PKCE."
              />
              <ListField
                name="postLogoutRedirectUris"
                label="Addresses after a logout"
                optional
                hint="Where the application may redirect people after they sign out."
              />
            </>
          )}
          <TextField
            name="clientId"
            label="Client ID"
            hint="If you change it, the application's tokens and cookies stop working."
          />
        </FormSection>
      </fieldset>
      <SaveBar />
    </Form>
  );
}

"use client";

import type { ReactNode } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { CheckboxesField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { ListField, NumberField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { keyUsages } from "@/lib/formats/x509/usages";
import type { Profile, ProfileFields } from "@/lib/pki/authorities/profiles/schema";
import { SUBORDINATE, serverProfile } from "@/lib/pki/authorities/shared";

type Values = ProfileFields & { name: string };

export function ProfileDialog({
  profile,
  onClose,
}: {
  profile: Profile | undefined;
  onClose: () => void;
}): ReactNode {
  const routes = api["certificate-profiles"];
  const form = useApiForm({
    defaultValues: profile ?? { ...serverProfile, name: "", description: "" },
    submit: (values: Values, before: Values) =>
      profile
        ? call(routes[":name"].$patch, {
            param: { name: profile.name },
            json: changesBetween(before, values),
          })
        : call(routes.$post, { json: values }),
    done: ({ name }) => `Saved ${name}`,
    onDone: onClose,
  });
  const usages = keyUsages
    .filter((usage) => profile?.name === SUBORDINATE || !/keyCertSign|cRLSign/.test(usage))
    .map((value) => ({ value, label: value }));
  return (
    <FormDialog
      wide
      form={form}
      title={profile ? `Edit ${profile.name}` : "Add a profile"}
      description="The profile applies to certificates issued from now on."
      action="Save"
      onClose={onClose}
    >
      {!profile && <TextField name="name" label="Name" />}
      <TextField name="description" label="Description" optional />
      <FieldRow>
        <NumberField name="days" label="Usual lifetime" unit="days" />
        <NumberField name="maxDays" label="Longest lifetime" unit="days" />
      </FieldRow>
      <CheckboxesField
        name="keyUsages"
        label="Key usages"
        options={usages}
        hint="A certificate gets only the usages that its key type supports."
      />
      <ListField
        name="extendedKeyUsages"
        label="Purposes"
        optional
        hint="serverAuth, clientAuth, codeSigning, emailProtection, or OIDs."
      />
      <ListField
        name="allowedNames"
        label="Allowed names"
        optional
        placeholder="example.org, 10.0.0.0/8, @example.org"
        hint="If you list any names, all others are refused."
      />
    </FormDialog>
  );
}

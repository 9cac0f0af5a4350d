"use client";

import { ArrowRight, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { useRoles } from "@/components/identity/roles/use-roles";
import { Button, IconButton } from "@/components/ui/button";
import { SelectField, SwitchField, TextField } from "@/components/ui/form/fields";
import { FormSection } from "@/components/ui/section";
import type { Service } from "@/lib/identity/services/schema";

/** `children` are the fields that say where groups are found. */
export function GroupRoleFields({ example, children }: { example: string; children: ReactNode }): ReactNode {
  const enabled = useWatch<Service, "groupRoles.enabled">({ name: "groupRoles.enabled" });
  const { fields, append, remove } = useFieldArray<Service, "groupRoles.mappings">({
    name: "groupRoles.mappings",
  });
  const roles = useRoles().data?.map(({ name, grantable }) => ({
    value: name,
    label: name,
    disabled: !grantable,
  }));
  return (
    <FormSection title="Roles" description="Where the roles of this service's members come from.">
      <SwitchField
        name="groupRoles.enabled"
        label="Roles from groups"
        hint={
          enabled
            ? "Groups set the roles at each sign-in, replacing any assigned here. Members of a mapped group get an account without approval."
            : "Off: roles are assigned here, on approval or on the account's page."
        }
      />
      {enabled && children}
      {enabled &&
        fields.map(({ id }, index) => (
          <div key={id} className="grid grid-cols-[1fr_auto_1fr_auto] items-start gap-2">
            <TextField name={`groupRoles.mappings.${index}.group`} label="Group" placeholder={example} />
            <ArrowRight className="mt-8.5 text-muted" />
            {roles ? (
              <SelectField name={`groupRoles.mappings.${index}.role`} label="Role" options={roles} />
            ) : (
              <TextField name={`groupRoles.mappings.${index}.role`} label="Role" />
            )}
            <IconButton
              label={`Remove mapping ${index + 1}`}
              icon={X}
              className="mt-7"
              onClick={() => remove(index)}
            />
          </div>
        ))}
      {enabled && (
        <Button icon={Plus} onClick={() => append({ group: "", role: "user" })}>
          Add mapping
        </Button>
      )}
    </FormSection>
  );
}

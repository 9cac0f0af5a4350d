"use client";

import type { ReactNode } from "react";
import { useCan } from "@/components/identity/session/me";
import { CheckboxesField } from "@/components/ui/form/choice-fields";
import { ListField } from "@/components/ui/form/fields";
import { Loaded } from "@/components/ui/loaded";
import { useRoles } from "./use-roles";

/** Picks the form's `roles`: those that one may give, or `any` where they are only being named. */
export function RolesField({ hint, any }: { hint?: string; any?: boolean }): ReactNode {
  const roles = useRoles();
  if (!useCan()("identity:roles:view")) {
    return (
      <ListField
        name="roles"
        label="Roles"
        hint="You may not list the roles. Type their names, with commas between them."
      />
    );
  }
  return (
    <Loaded query={roles}>
      {(all) => (
        <CheckboxesField
          stacked
          name="roles"
          label="Roles"
          hint={hint}
          options={all.map(({ name, description, grantable }) => ({
            value: name,
            label: name,
            hint: any || grantable ? description : "It holds permissions that you lack",
            disabled: !any && !grantable,
          }))}
        />
      )}
    </Loaded>
  );
}

"use client";

import type { ReactNode } from "react";
import { PermissionOutline } from "@/components/identity/roles/permission-outline";
import { PresetMenu } from "@/components/identity/roles/preset-menu";
import { tokenPresets } from "@/components/identity/roles/presets";
import { useMe } from "@/components/identity/session/me";
import { FieldGroup } from "@/components/ui/form/field";
import { useField } from "@/components/ui/form/use-field";
import { Checkbox } from "@/components/ui/inputs";
import type { Permission } from "@/lib/core/permissions/tree";

export function ScopesField({ name }: { name: string }): ReactNode {
  const { permissions } = useMe();
  const { field, error } = useField(name);
  const chosen: Permission[] = field.value;
  const add = (scopes: Permission[]): void => field.onChange([...new Set([...chosen, ...scopes])]);
  return (
    <FieldGroup
      label="Scopes"
      hint="A group does not cover sensitive operations, such as exporting a private key. Tick those one by one."
      error={error}
    >
      <PermissionOutline
        rules={{ grants: chosen, exclusions: [] }}
        offered={permissions}
        className="max-h-72 overflow-y-auto"
        tools={<PresetMenu presets={tokenPresets} onAdd={add} />}
        control={(path) =>
          permissions.includes(path) && (
            <Checkbox
              aria-label={path}
              checked={chosen.includes(path)}
              onChange={({ target }) =>
                target.checked ? add([path]) : field.onChange(chosen.filter((other) => other !== path))
              }
            />
          )
        }
      />
      {chosen.length > 0 && <p className="mt-2 text-muted text-xs">Chosen: {chosen.join(", ")}</p>}
    </FieldGroup>
  );
}

"use client";

import type { ReactNode } from "react";
import { Segments } from "@/components/ui/segments";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import { PermissionOutline } from "./permission-outline";
import { PresetMenu } from "./preset-menu";
import { rolePresets } from "./presets";
import { ruleAt, withRule } from "./rule-editing";

const ruleOptions = [
  { value: "inherit", label: "Inherit" },
  { value: "grant", label: "Grant", checkedClass: "bg-accent text-on-accent" },
  { value: "exclude", label: "Exclude", checkedClass: "bg-danger text-surface" },
] as const;

interface TreeProps {
  rules: PermissionSet;
  /** Without it, the tree only shows what the rules come to. */
  onChange?: (rules: PermissionSet) => void;
}

export function PermissionTree({ rules, onChange }: TreeProps): ReactNode {
  if (!onChange) return <PermissionOutline rules={rules} />;
  return (
    <PermissionOutline
      rules={rules}
      tools={
        <PresetMenu
          presets={rolePresets}
          onAdd={(grants) => onChange(grants.reduce((sum, path) => withRule(sum, path, "grant"), rules))}
        />
      }
      control={(path) => (
        <Segments
          label={path}
          options={ruleOptions}
          value={ruleAt(rules, path)}
          onChange={(rule) => onChange(withRule(rules, path, rule))}
        />
      )}
    />
  );
}

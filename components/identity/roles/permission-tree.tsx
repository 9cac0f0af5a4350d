"use client";

import clsx from "clsx";
import { Ban, Circle, CircleCheck, CircleDot } from "lucide-react";
import type { ReactNode } from "react";
import { Segments } from "@/components/ui/segments";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import { type Permission, type PermissionInfo, permissionTree } from "@/lib/core/permissions/tree";
import { childrenOf, effectAt, ruleAt, withRule } from "./rule-editing";

const ruleOptions = [
  { value: "inherit", label: "Inherit" },
  { value: "grant", label: "Grant", checkedClass: "bg-accent text-on-accent" },
  { value: "exclude", label: "Exclude", checkedClass: "bg-danger text-surface" },
] as const;

const effects = {
  held: { icon: CircleCheck, label: "Allowed", colour: "text-accent" },
  partly: { icon: CircleDot, label: "Partly allowed", colour: "text-accent" },
  excluded: { icon: Ban, label: "Excluded", colour: "text-danger" },
  unheld: { icon: Circle, label: "Not allowed", colour: "text-control" },
};

interface TreeProps {
  rules: PermissionSet;
  /** Without it, the tree only shows what the rules come to. */
  onChange?: (rules: PermissionSet) => void;
}

function PermissionRow({ path, rules, onChange }: TreeProps & { path: Permission }): ReactNode {
  const { label, description }: PermissionInfo = permissionTree[path];
  const effect = effects[effectAt(rules, path)];
  return (
    <div className="flex min-h-9 flex-wrap items-center justify-end gap-x-2.5 gap-y-1 rounded-md px-2 py-1 hover:bg-sunken">
      <effect.icon role="img" aria-label={effect.label} className={effect.colour} />
      <p title={path} className="min-w-0 flex-1 basis-48">
        <span className={clsx("mr-2", path.split(":").length < 3 && "font-medium")}>{label}</span>
        <span className="text-muted text-xs max-sm:block">{description}</span>
      </p>
      {onChange && (
        <Segments
          label={path}
          options={ruleOptions}
          value={ruleAt(rules, path)}
          onChange={(rule) => onChange(withRule(rules, path, rule))}
        />
      )}
    </div>
  );
}

function Branch({ path, ...tree }: TreeProps & { path: Permission }): ReactNode {
  const children = childrenOf(path);
  return (
    <>
      <PermissionRow path={path} {...tree} />
      {children.length > 0 && (
        <ul className="ml-[0.95rem] border-l sm:pl-2">
          {children.map((child) => (
            <li key={child}>
              <Branch path={child} {...tree} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function PermissionTree(tree: TreeProps): ReactNode {
  return (
    <ul className="divide-y rounded-xl border shadow-control *:p-1.5">
      <li>
        <PermissionRow path="*" {...tree} />
      </li>
      {childrenOf("*").map((path) => (
        <li key={path}>
          <Branch path={path} {...tree} />
        </li>
      ))}
    </ul>
  );
}

"use client";

import clsx from "clsx";
import { Ban, ChevronRight, Circle, CircleCheck, CircleDot } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Input } from "@/components/ui/inputs";
import { covers } from "@/lib/core/permissions/holds";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import {
  allPermissions,
  type Permission,
  type PermissionInfo,
  permissionTree,
} from "@/lib/core/permissions/tree";
import { childrenOf, effectAt, permissionsMatching } from "./rule-editing";

const effects = {
  held: { icon: CircleCheck, label: "Allowed", colour: "text-accent" },
  partly: { icon: CircleDot, label: "Partly allowed", colour: "text-accent" },
  excluded: { icon: Ban, label: "Excluded", colour: "text-danger" },
  unheld: { icon: Circle, label: "Not allowed", colour: "text-control" },
};

interface OutlineProps {
  rules: PermissionSet;
  /** Only these, and the way to them, are shown. */
  offered?: Permission[];
  /** What changes a permission's rule. */
  control?: (path: Permission) => ReactNode;
  /** Stands beside the search box. */
  tools?: ReactNode;
  className?: string;
}

type RowProps = Pick<OutlineProps, "rules" | "control"> & { path: Permission };

function PermissionRow({ path, rules, control, fold }: RowProps & { fold?: ReactNode }): ReactNode {
  const { label, description }: PermissionInfo = permissionTree[path];
  const effect = effects[effectAt(rules, path)];
  return (
    <div className="flex min-h-9 flex-wrap items-center justify-end gap-x-2.5 gap-y-1 rounded-md px-2 py-1 hover:bg-sunken">
      <effect.icon role="img" aria-label={effect.label} className={effect.colour} />
      <p title={path} className="min-w-0 flex-1 basis-48">
        {fold ?? <span className={clsx("mr-2", path.split(":").length < 3 && "font-medium")}>{label}</span>}
        <span className="text-muted text-xs max-sm:block">{description}</span>
      </p>
      {control?.(path)}
    </div>
  );
}

function Children({ path, shown, ...row }: RowProps & { shown: Permission[] }): ReactNode {
  const children = childrenOf(path).filter((child) => shown.includes(child));
  if (children.length === 0) return null;
  return (
    <ul className="ml-[0.95rem] border-l sm:pl-2">
      {children.map((child) => (
        <li key={child}>
          <PermissionRow path={child} {...row} />
          <Children path={child} shown={shown} {...row} />
        </li>
      ))}
    </ul>
  );
}

/** Until someone folds it by hand, a group is open once it has had a rule inside. */
function Group({
  isSearched,
  shown,
  ...row
}: RowProps & { shown: Permission[]; isSearched: boolean }): ReactNode {
  const { path, rules } = row;
  const [chosen, setChosen] = useState<boolean>();
  const hasRuleInside = [...rules.grants, ...rules.exclusions].some(
    (rule) => rule !== path && covers(path, rule),
  );
  if (hasRuleInside && chosen === undefined) setChosen(true);
  const isOpen = isSearched || chosen === true;
  const fold = (
    <button
      type="button"
      aria-expanded={isOpen}
      disabled={isSearched}
      onClick={() => setChosen(!isOpen)}
      className="flex min-h-6 w-full items-center gap-1 rounded text-left font-medium"
    >
      {permissionTree[path].label}
      <ChevronRight className={clsx("text-muted", isOpen && "rotate-90")} />
    </button>
  );
  return (
    <>
      <PermissionRow {...row} fold={fold} />
      {isOpen && <Children {...row} shown={shown} />}
    </>
  );
}

/** The tree of permissions, with a search and groups that fold. */
export function PermissionOutline({
  offered = allPermissions,
  tools,
  className,
  ...row
}: OutlineProps): ReactNode {
  const [text, setText] = useState("");
  const found = permissionsMatching(text).filter((path) => offered.some((other) => covers(path, other)));
  const groups = childrenOf("*").filter((path) => found.includes(path));
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap gap-2">
        <Input
          type="search"
          aria-label="Search permissions"
          placeholder="Search permissions"
          value={text}
          onChange={(event) => setText(event.target.value)}
          // Enter would send the form around it.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          className="min-w-40 flex-1 basis-0"
        />
        {tools}
      </div>
      <ul className={clsx("relative divide-y rounded-xl border shadow-control *:px-1.5 *:py-0.5", className)}>
        {found.includes("*") && offered.includes("*") && (
          <li>
            <PermissionRow path="*" {...row} />
          </li>
        )}
        {groups.map((path) => (
          <li key={path}>
            <Group path={path} shown={found} isSearched={text.trim() !== ""} {...row} />
          </li>
        ))}
        {found.length === 0 && <li className="text-center text-muted leading-12">No permission matches.</li>}
      </ul>
    </div>
  );
}

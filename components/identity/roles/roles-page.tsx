"use client";

import { Plus, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { useAskedAction } from "@/components/ui/url-state";
import { allPermissions } from "@/lib/core/permissions/tree";
import type { Role } from "@/lib/identity/roles/schema";
import { countedMembers } from "@/lib/identity/shared";
import { roleHref } from "./use-roles";

const NewRoleDialog = onDemand(() => import("./new-role-dialog"), "NewRoleDialog");

function Reach({ permissions }: Role): ReactNode {
  return (
    <span className="flex items-center gap-2.5 whitespace-nowrap text-muted text-xs tabular-nums">
      <span className="h-1.5 w-20 overflow-hidden rounded-full bg-hover">
        <span
          className="block h-full bg-accent"
          style={{ width: `${(100 * permissions.length) / allPermissions.length}%` }}
        />
      </span>
      {permissions.length} of {allPermissions.length}
    </span>
  );
}

const columns: Column<Role>[] = [
  { header: "Role", cell: (role) => <NameCell name={role.name} detail={role.description} /> },
  { header: "Permissions", from: "sm", cell: Reach },
  {
    header: "Held by",
    from: "lg",
    className: "text-muted",
    cell: (role) => countedMembers(role.members, "member"),
  },
  {
    header: "Kind",
    cell: (role) => (role.builtIn ? <Badge>Built in</Badge> : <Badge tone="accent">Custom</Badge>),
  },
];

export function RolesPage(): ReactNode {
  const [adding, setAdding] = useState(false);
  useAskedAction("add", useCan()("identity:roles:manage"), () => setAdding(true));
  const add = useCan()("identity:roles:manage") && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add role
    </Button>
  );
  return (
    <Page
      title="Roles"
      description="A role is a set of permissions. An account holds roles in each service that it signs in through."
      actions={add}
    >
      <DataList
        noun="roles"
        path="/roles"
        load={(query) => call(api.roles.$get, { query })}
        columns={columns}
        keyOf={(role) => role.name}
        hrefOf={roleHref}
        empty={
          <EmptyState icon={ShieldCheck} title="No roles">
            Add one, and choose what it allows.
          </EmptyState>
        }
      />
      {adding && <NewRoleDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}

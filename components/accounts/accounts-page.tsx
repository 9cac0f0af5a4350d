"use client";

import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useRoles } from "@/components/roles/use-roles";
import { useServiceOptions } from "@/components/services/use-service-options";
import { Avatar } from "@/components/ui/avatar";
import { Badge, Badges } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import { counted } from "@/components/ui/wording";
import type { Account } from "@/lib/identity/accounts/schema";
import { AccountSheet } from "./account-sheet";
import { InviteButton } from "./invite-dialog";

const columns: Column<Account>[] = [
  {
    header: "Account",
    cell: ({ name, email, disabled }) => (
      <NameCell
        lead={<Avatar name={name} />}
        name={
          <>
            {name} {disabled && <Badge tone="danger">Disabled</Badge>}
          </>
        }
        detail={email}
      />
    ),
  },
  { header: "Roles", cell: ({ roles }) => <Badges names={roles} /> },
  {
    header: "Keys",
    from: "lg",
    className: "text-muted",
    cell: ({ memberships }) => counted(memberships.flatMap(({ keys }) => keys).length, "key"),
  },
  {
    header: "Last sign-in",
    from: "sm",
    className: "text-muted",
    cell: ({ lastSignInAt }) => (lastSignInAt ? <RelativeTime value={lastSignInAt} /> : "Never"),
  },
];

const statusOptions = filterOptions("Any status", {
  active: { label: "Active" },
  disabled: { label: "Disabled" },
});

export function AccountsPage(): ReactNode {
  const opened = useOpenItem();
  const services = useServiceOptions("Any service");
  const roles = useRoles().data?.map(({ name }) => ({ value: name, label: name })) ?? [];
  return (
    <Page
      title="Accounts"
      description="Everyone who has been let in, with their roles and keys."
      actions={<InviteButton />}
    >
      <DataList
        noun="accounts"
        path="/accounts"
        load={(query) => call(api.accounts.$get, { query })}
        columns={columns}
        keyOf={(account) => account.name}
        onOpen={(account) => opened.open(account.name)}
        filters={[
          { name: "role", label: "Role", input: [{ value: "", label: "Any role" }, ...roles] },
          { name: "service", label: "Service", input: services },
          { name: "status", label: "Status", input: statusOptions },
        ]}
        empty={
          <EmptyState icon={Users} title="No accounts">
            Invite someone, or approve a registration.
          </EmptyState>
        }
      />
      {opened.key && <AccountSheet name={opened.key} onClose={opened.close} />}
    </Page>
  );
}

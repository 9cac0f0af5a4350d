"use client";

import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useRoles } from "@/components/identity/roles/use-roles";
import { useServiceOptions } from "@/components/identity/services/use-service-options";
import { Avatar } from "@/components/ui/avatar";
import { Badge, Badges } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { RelativeTime } from "@/components/ui/time";
import { useOpenItem, useUrlChoice } from "@/components/ui/url-state";
import type { Account } from "@/lib/identity/accounts/schema";
import { BlockButton, Blocklist } from "./blocklist";
import { InviteButton } from "./invite-button";
import { PersonName } from "./person-name";

const AccountSheet = onDemand(() => import("./account-sheet"), "AccountSheet");

const columns: Column<Account>[] = [
  {
    header: "Account",
    cell: ({ name, displayName, email, disabled, blocked, obstacle }) => (
      <NameCell
        lead={<Avatar name={name} />}
        name={
          <>
            <PersonName name={name} displayName={displayName} />{" "}
            {disabled && <Badge tone="danger">Disabled</Badge>}{" "}
            {blocked && <Badge tone="danger">Blocked</Badge>}
            {obstacle && !disabled && !blocked && <Badge tone="warning">Cannot sign in</Badge>}
          </>
        }
        detail={email}
      />
    ),
  },
  { header: "Roles", cell: ({ roles }) => <Badges names={roles} /> },
  {
    header: "Services",
    from: "lg",
    className: "text-muted",
    cell: ({ memberships }) => memberships.map(({ service }) => service).join(", "),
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
  "locked-out": { label: "Cannot sign in" },
  disabled: { label: "Disabled" },
});

function AccountList(): ReactNode {
  const opened = useOpenItem();
  const services = useServiceOptions("Any service");
  const roles = useRoles().data?.map(({ name }) => ({ value: name, label: name })) ?? [];
  return (
    <>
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
    </>
  );
}

const tabs = [
  { value: "accounts", label: "Accounts" },
  { value: "blocklist", label: "Blocklist" },
] as const;

export function AccountsPage(): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["accounts", "blocklist"]);
  return (
    <Page
      title="Accounts"
      description="All accounts, and the names that are blocked."
      actions={tab === "accounts" ? <InviteButton /> : <BlockButton />}
    >
      <Tabs label="Lists" tabs={tabs} value={tab} onChange={setTab}>
        {tab === "accounts" ? <AccountList /> : <Blocklist />}
      </Tabs>
    </Page>
  );
}

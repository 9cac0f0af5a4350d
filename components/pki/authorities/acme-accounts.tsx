"use client";

import { Ban, Bot } from "lucide-react";
import type { ReactNode } from "react";
import { call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import { inWords } from "@/components/ui/wording";
import type { AcmeAccountView } from "@/lib/pki/acme/schema";
import { authorityPath, authorityRoutes } from "./use-authorities";

const contactOf = ({ contact }: AcmeAccountView): string => contact.join(", ").replaceAll("mailto:", "");
const nameOf = (account: AcmeAccountView): string => account.binding ?? (contactOf(account) || account.id);

const columns: Column<AcmeAccountView>[] = [
  {
    header: "Account",
    cell: (account) => <NameCell name={nameOf(account)} detail={account.binding && contactOf(account)} />,
  },
  {
    header: "Status",
    cell: ({ status }) => <Badge tone={status === "valid" ? "success" : "neutral"}>{inWords(status)}</Badge>,
  },
  {
    header: "Last order",
    from: "sm",
    className: "text-muted",
    cell: ({ lastOrderAt }) => (lastOrderAt ? <RelativeTime value={lastOrderAt} /> : "None"),
  },
];

export function AcmeAccounts({ name }: { name: string }): ReactNode {
  const confirm = useConfirm();
  const revokes = useCan()("pki:authorities:revoke");
  function shutOut(account: AcmeAccountView): void {
    confirm({
      title: `Shut ${nameOf(account)} out?`,
      consequence: "It can never order or renew again. Its certificates stay valid until you revoke them.",
      action: "Shut out",
      run: () =>
        call(authorityRoutes["acme-accounts"][":id"].revoke.$post, { param: { name, id: account.id } }),
    });
  }
  return (
    <Section title="Accounts">
      <DataList
        noun="accounts"
        path={`${authorityPath(name)}/acme-accounts`}
        load={(query) => call(authorityRoutes["acme-accounts"].$get, { param: { name }, query })}
        columns={columns}
        keyOf={({ id }) => id}
        actions={(account) => (
          <ActionsMenu
            name={nameOf(account)}
            items={[
              revokes &&
                account.status === "valid" && {
                  label: "Shut out",
                  icon: Ban,
                  danger: true,
                  onSelect: () => shutOut(account),
                },
            ]}
          />
        )}
        empty={
          <EmptyState icon={Bot} title="No accounts yet">
            Point an ACME client at the directory address, and it appears here.
          </EmptyState>
        }
      />
    </Section>
  );
}

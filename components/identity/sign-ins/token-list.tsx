"use client";

import { SquareTerminal } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badges, IconTile } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import type { ApiToken } from "@/lib/identity/api-tokens/schema";
import { RevokeButton, TokenExpiry, TokenUse } from "./token-parts";

const columns: Column<ApiToken>[] = [
  {
    header: "Token",
    cell: ({ name, account }) => (
      <NameCell lead={<IconTile icon={SquareTerminal} />} name={name} detail={account} />
    ),
  },
  { header: "Scopes", from: "lg", cell: ({ scopes }) => <Badges names={scopes} /> },
  { header: "Use", from: "sm", className: "text-muted", cell: TokenUse },
  { header: "Expiry", from: "sm", className: "text-muted", cell: TokenExpiry },
];

export function TokenList(): ReactNode {
  const revoke = (token: ApiToken): ReactNode => (
    <RevokeButton token={token} run={() => call(api.tokens[":id"].$delete, { param: { id: token.id } })} />
  );
  return (
    <DataList
      noun="tokens"
      path="/tokens"
      load={(query) => call(api.tokens.$get, { query })}
      columns={columns}
      keyOf={(token) => token.id}
      nameOf={(token) => token.name}
      filters={[{ name: "account", label: "Account", input: "text" }]}
      actions={useCan()("identity:logins:manage") ? revoke : undefined}
      empty={
        <EmptyState icon={SquareTerminal} title="No API tokens">
          Everyone makes their own, on their profile page.
        </EmptyState>
      }
    />
  );
}

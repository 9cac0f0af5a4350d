"use client";

import { Ban } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { RelativeTime } from "@/components/ui/time";
import type { Block } from "@/lib/identity/blocklist/schema";

const BlockDialog = onDemand(() => import("./block-dialog"), "BlockDialog");

const columns: Column<Block>[] = [
  {
    header: "Name",
    cell: ({ name, reason }) => (
      <NameCell lead={<IconTile icon={Ban} tone="danger" />} name={name} detail={reason} />
    ),
  },
  { header: "Blocked by", from: "sm", cell: ({ blockedBy }) => blockedBy ?? "The command line" },
  {
    header: "Since",
    from: "sm",
    className: "text-muted",
    cell: (block) => <RelativeTime value={block.createdAt} />,
  },
];

export function BlockButton(): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan()("identity:accounts:manage")) return null;
  return (
    <>
      <Button variant="primary" icon={Ban} onClick={() => setOpen(true)}>
        Block a name
      </Button>
      {open && <BlockDialog onClose={() => setOpen(false)} />}
    </>
  );
}

export function Blocklist(): ReactNode {
  const unblock = useAction((name: string) => call(api.blocklist[":name"].$delete, { param: { name } }), {
    done: "Unblocked",
  });
  const button = ({ name }: Block): ReactNode => (
    <Button size="small" onClick={() => unblock.mutate(name)}>
      Unblock
    </Button>
  );
  return (
    <DataList
      noun="names"
      path="/blocklist"
      load={(query) => call(api.blocklist.$get, { query })}
      columns={columns}
      keyOf={(block) => block.name}
      actions={useCan()("identity:accounts:manage") ? button : undefined}
      empty={
        <EmptyState icon={Ban} title="No blocked names">
          A blocked name cannot sign in or become an account, whatever a directory or provider says.
        </EmptyState>
      }
    />
  );
}

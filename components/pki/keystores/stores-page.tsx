"use client";

import { KeyRound, Plus, ShieldCheck, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Expiry } from "@/components/pki/inventory/expiry";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useAskedAction } from "@/components/ui/url-state";
import { counted } from "@/lib/core/counted";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import { storePath } from "./addresses";
import { useFileDrop } from "./use-file-drop";

const ImportStoreDialog = onDemand(() => import("./store-dialogs"), "ImportStoreDialog");
const NewStoreDialog = onDemand(() => import("./store-dialogs"), "NewStoreDialog");

function contentsOf({ keys, trusted }: Store): string {
  const parts = [keys > 0 && counted(keys, "key"), trusted > 0 && counted(trusted, "trusted certificate")];
  return parts.filter(Boolean).join(", ") || "Empty";
}

const columns: Column<Store>[] = [
  {
    header: "Store",
    cell: ({ name, description, kind }) => (
      <NameCell
        name={name}
        detail={description}
        lead={
          kind === "keystore" ? (
            <IconTile icon={KeyRound} tone="accent" />
          ) : (
            <IconTile icon={ShieldCheck} tone="info" />
          )
        }
      />
    ),
  },
  { header: "Contents", from: "sm", className: "text-muted", cell: contentsOf },
  {
    header: "Changed",
    from: "lg",
    className: "text-muted",
    cell: (store) => <RelativeTime value={store.updatedAt} />,
  },
  { header: "First expiry", cell: (store) => <Expiry at={store.nextExpiry} /> },
];

const filters = [
  {
    name: "kind",
    label: "Kind",
    input: filterOptions("Any kind", {
      keystore: { label: "Keystores" },
      truststore: { label: "Truststores" },
    }),
  },
];

export function StoresPage(): ReactNode {
  const [dialog, setDialog] = useState<"create" | { dropped?: File }>();
  const close = (): void => setDialog(undefined);
  const canManage = useCan()("pki:keystores:manage");
  useAskedAction("create", canManage, () => setDialog("create"));
  useAskedAction("import", canManage, () => setDialog({}));
  useFileDrop(canManage && !dialog, (dropped) => setDialog({ dropped }));
  const actions = canManage && (
    <>
      <Button icon={Plus} onClick={() => setDialog("create")}>
        Create store
      </Button>
      <Button variant="primary" icon={Upload} onClick={() => setDialog({})}>
        Import store
      </Button>
    </>
  );
  return (
    <Page
      title="Keystores"
      description="Your machines' private keys and the certificates that they trust. Every change can be undone."
      actions={actions}
    >
      <DataList
        noun="stores"
        path="/keystores"
        load={(query) => call(api.keystores.$get, { query })}
        filters={filters}
        columns={columns}
        keyOf={(store) => store.name}
        hrefOf={(store) => storePath(store.name)}
        empty={
          <EmptyState icon={KeyRound} title="No stores yet">
            {canManage
              ? "Drop a server's keystore on this page to see what is in it, or create an empty one and generate a key pair."
              : "They appear here once someone who may manage keystores imports one."}
          </EmptyState>
        }
      />
      {dialog === "create" ? (
        <NewStoreDialog onClose={close} />
      ) : (
        dialog && <ImportStoreDialog {...dialog} onClose={close} />
      )}
    </Page>
  );
}

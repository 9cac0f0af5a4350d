"use client";

import { useQuery } from "@tanstack/react-query";
import { Download, FileCog, KeyRound, Pencil, Plus, ShieldCheck, Trash2, Upload } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { ActionsMenu, Menu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { setUrlParams, useUrlChoice } from "@/components/ui/url-state";
import { inWords } from "@/components/ui/wording";
import { counted } from "@/lib/core/counted";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import type { StoreDialogProps } from "./dialog-props";
import { Entries } from "./entries";
import {
  CertreqDialog,
  EditStoreDialog,
  ExportStoreDialog,
  GenerateDialog,
  ImportEntriesDialog,
  TrustedDialog,
} from "./lazy-dialogs";

const History = onDemand(() => import("./history"), "History", Skeleton);

function StoreActions({ store }: { store: Store }): ReactNode {
  const [Dialog, setDialog] = useState<ComponentType<StoreDialogProps>>();
  const show = (dialog: ComponentType<StoreDialogProps>) => (): void => setDialog(() => dialog);
  const confirm = useConfirm();
  const manages = useCan()("pki:keystores:manage");
  const holdsKeys = store.kind === "keystore";

  function remove(): void {
    confirm({
      title: `Delete ${store.name}?`,
      consequence: `Its ${counted(store.keys + store.trusted, "entry", "entries")} and its whole history${holdsKeys ? ", with every key that it ever held," : ""} will be gone for good.`,
      action: "Delete store",
      done: `Deleted ${store.name}`,
      async run(): Promise<void> {
        await call(api.keystores[":name"].$delete, {
          param: { name: store.name },
          query: { basedOn: String(store.version) },
        });
        navigate("/keystores");
      },
    });
  }

  const additions = [
    holdsKeys && { label: "Generate a key pair", icon: KeyRound, onSelect: show(GenerateDialog) },
    holdsKeys && { label: "Key pair from a certreq file", icon: FileCog, onSelect: show(CertreqDialog) },
    { label: "Import trusted certificates", icon: ShieldCheck, onSelect: show(TrustedDialog) },
    {
      label: holdsKeys ? "Import a private key or a keystore" : "Import another truststore",
      icon: Upload,
      onSelect: show(ImportEntriesDialog),
    },
  ];
  const changes = [
    { label: "Rename or describe", icon: Pencil, onSelect: show(EditStoreDialog) },
    { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
  ];
  return (
    <div className="flex items-center gap-2">
      <Button icon={Download} onClick={show(ExportStoreDialog)}>
        Export store
      </Button>
      <Menu items={manages ? additions : []}>
        <Button variant="primary" icon={Plus}>
          Add entry
        </Button>
      </Menu>
      <ActionsMenu name="this store" items={manages ? changes : []} />
      {Dialog && <Dialog store={store} onClose={() => setDialog(undefined)} />}
    </div>
  );
}

export function StorePage({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["store", name],
    queryFn: () => call(api.keystores[":name"].$get, { param: { name } }),
  });
  const [tab, setTab] = useUrlChoice("tab", ["entries", "history"]);
  const { data } = query;
  return (
    <Page
      title={data?.name ?? name}
      description={data?.description}
      parent={{ href: "/keystores", label: "Keystores" }}
      badges={data && <Badge>{inWords(data.kind)}</Badge>}
      actions={data && <StoreActions store={data} />}
    >
      <Loaded query={query}>
        {(store) => (
          <Tabs
            label="Parts of the store"
            tabs={[
              { value: "entries", label: "Entries", count: store.keys + store.trusted },
              { value: "history", label: "History", count: store.version },
            ]}
            value={tab}
            onChange={(next) => {
              setUrlParams({ q: null });
              setTab(next);
            }}
          >
            {tab === "entries" ? <Entries store={store} /> : <History store={store} />}
          </Tabs>
        )}
      </Loaded>
    </Page>
  );
}

"use client";

import { Binary, KeyRound, ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Expiry } from "@/components/pki/inventory/expiry";
import { WarningBadges } from "@/components/pki/inventory/warnings";
import { IconTile } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import { useOpenItem } from "@/components/ui/url-state";
import type { EntrySummary } from "@/lib/pki/keystores/entries/schema";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import { storePath } from "./addresses";
import { entryTypes } from "./entry-types";
import { useEntryActions } from "./use-entry-actions";

const EntrySheet = onDemand(() => import("./entry-sheet"), "EntrySheet");

const tiles = {
  key: <IconTile icon={KeyRound} tone="accent" />,
  trusted: <IconTile icon={ShieldCheck} tone="info" />,
  secret: <IconTile icon={Binary} />,
};

const columns: Column<EntrySummary>[] = [
  {
    header: "Entry",
    cell: ({ alias, type, title }) => (
      <NameCell
        lead={tiles[type]}
        name={alias}
        detail={[entryTypes[type].label, title].filter(Boolean).join(": ")}
      />
    ),
  },
  { header: "Key", from: "lg", className: "whitespace-nowrap text-muted", cell: (entry) => entry.key },
  { header: "Warnings", from: "sm", cell: (entry) => <WarningBadges warnings={entry.warnings} /> },
  { header: "Expires", cell: (entry) => <Expiry at={entry.notAfter} /> },
];

const filters = [{ name: "type", label: "Type", input: filterOptions("Any type", entryTypes) }];

export function Entries({ store }: { store: Store }): ReactNode {
  const { name, kind } = store;
  const opened = useOpenItem();
  const { menusOf, dialog } = useEntryActions(store);
  function rowMenu(entry: EntrySummary): ReactNode {
    const { certify, changes } = menusOf(entry);
    return <ActionsMenu name={entry.alias} items={[...certify, ...changes]} />;
  }
  return (
    <>
      <DataList
        noun="entries"
        path={`${storePath(name)}/entries`}
        load={(query) => call(api.keystores[":name"].entries.$get, { param: { name }, query })}
        filters={kind === "keystore" ? filters : []}
        columns={columns}
        keyOf={(entry) => entry.alias}
        onOpen={(entry) => opened.open(entry.alias)}
        actions={rowMenu}
        empty={
          <EmptyState icon={kind === "keystore" ? KeyRound : ShieldCheck} title="This store is empty">
            {kind === "keystore"
              ? "Generate a key pair, or import a private key that you have."
              : "Import a CA's certificate, or examine a server and trust what it presents."}
          </EmptyState>
        }
      />
      {opened.key && <EntrySheet name={name} alias={opened.key} menusOf={menusOf} onClose={opened.close} />}
      {dialog}
    </>
  );
}

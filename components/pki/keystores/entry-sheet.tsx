"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Chain } from "@/components/pki/inventory/chain";
import { calendarDay } from "@/components/pki/inventory/expiry";
import { Warnings } from "@/components/pki/inventory/warnings";
import { Button } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu, Menu } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { EntrySummary } from "@/lib/pki/keystores/entries/schema";
import { entryTypes } from "./entry-types";
import { useEntry } from "./use-entry";
import type { EntryMenus } from "./use-entry-actions";

function Actions({ alias, certify, exports, changes }: EntryMenus & { alias: string }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-end gap-2">
      {certify.map(({ label, icon, onSelect }) => (
        <Button key={label} icon={icon} onClick={onSelect}>
          {label}
        </Button>
      ))}
      <Menu items={exports}>
        <Button icon={Download}>Export</Button>
      </Menu>
      <ActionsMenu name={alias} items={changes} />
    </div>
  );
}

interface EntrySheetProps {
  name: string;
  alias: string;
  menusOf: (entry: EntrySummary) => EntryMenus;
  onClose: () => void;
}

export function EntrySheet({ name, alias, menusOf, onClose }: EntrySheetProps): ReactNode {
  const query = useEntry({ name, alias });
  const { data } = query;
  return (
    <Sheet
      wide
      title={alias}
      description={
        data && `${entryTypes[data.type].label}, ${data.key}, added ${calendarDay(data.createdAt)}`
      }
      footer={data && <Actions alias={alias} {...menusOf(data)} />}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(entry) => (
          <>
            <Warnings warnings={entry.warnings} />
            {entry.type === "secret" && (
              <Notice>
                A secret key has no certificate. It can be exported in a PKCS#12 or JCEKS store.
              </Notice>
            )}
            <Chain key={entry.version} chain={entry.chain} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

"use client";

import {
  Copy,
  Download,
  FileInput,
  FileOutput,
  KeyRound,
  Landmark,
  Package,
  Pencil,
  RefreshCw,
  Trash2,
} from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { download } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { useConfirm } from "@/components/ui/confirm";
import type { MenuItem } from "@/components/ui/menu-popup";
import { setUrlParams } from "@/components/ui/url-state";
import type { EntrySummary } from "@/lib/pki/keystores/entries/schema";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import { entryPath } from "./addresses";
import { type EntryDialogProps, paramsOf } from "./dialog-props";
import {
  CertifyDialog,
  CopyDialog,
  ExportKeyDialog,
  ExportStoreDialog,
  RenameDialog,
  RenewDialog,
  ReplyDialog,
  RequestDialog,
} from "./lazy-dialogs";

/** What the person may do with an entry, by kind of action. */
export type EntryMenus = Record<"certify" | "exports" | "changes", MenuItem[]>;

const allowed = (...items: (MenuItem | false)[]): MenuItem[] => items.filter((item) => item !== false);

export function useEntryActions(store: Store): {
  menusOf(entry: EntrySummary): EntryMenus;
  dialog: ReactNode;
} {
  const [opened, setOpened] = useState<{ Dialog: ComponentType<EntryDialogProps>; entry: EntrySummary }>();
  const can = useCan();
  const confirm = useConfirm();
  const save = useAction((path: string) => download(path));

  function remove(entry: EntrySummary): void {
    confirm({
      title: `Delete ${entry.alias}?`,
      consequence:
        "The entry is removed from the store and from future exports. The history keeps it, with any private key, until the store is deleted.",
      action: "Delete entry",
      done: `Deleted ${entry.alias}`,
      async run(): Promise<void> {
        await call(api.keystores[":name"].entries[":alias"].$delete, {
          param: paramsOf({ store, entry }),
          query: { basedOn: String(entry.version) },
        });
        setUrlParams({ open: null });
      },
    });
  }

  function menusOf(entry: EntrySummary): EntryMenus {
    const show = (Dialog: ComponentType<EntryDialogProps>) => (): void => setOpened({ Dialog, entry });
    const file = (label: string, query: string): MenuItem => ({
      label,
      icon: Download,
      onSelect: () => save.mutate(`${entryPath(store.name, entry.alias)}/export?${query}`),
    });
    const isPair = entry.type === "key";
    const hasCertificate = entry.notAfter !== null;
    const manages = can("pki:keystores:manage");
    const releases = can("pki:keystores:export");
    // A first certificate needs an authority to be picked.
    const mayCertify =
      can("pki:authorities:issue") && (entry.issuer !== entry.subject || can("pki:authorities:view"));
    return {
      certify: allowed(
        manages &&
          isPair &&
          hasCertificate &&
          mayCertify && { label: "Certify", icon: Landmark, onSelect: show(CertifyDialog) },
        manages && isPair && { label: "Make request", icon: FileOutput, onSelect: show(RequestDialog) },
        manages && isPair && { label: "Import CA reply", icon: FileInput, onSelect: show(ReplyDialog) },
        manages &&
          isPair &&
          hasCertificate && { label: "Renew", icon: RefreshCw, onSelect: show(RenewDialog) },
      ),
      exports: allowed(
        hasCertificate && file("Certificate in PEM", "content=certificate"),
        hasCertificate && file("Certificate in DER", "encoding=der"),
        isPair && hasCertificate && file("Chain in PEM", "content=chain"),
        isPair && hasCertificate && file("Chain in PKCS#7", "content=chain&encoding=der"),
        entry.type !== "secret" && file("Public key", "content=public-key"),
        releases && isPair && { label: "Private key", icon: KeyRound, onSelect: show(ExportKeyDialog) },
        (releases || hasCertificate) && {
          label: "As a store of its own",
          icon: Package,
          onSelect: show((props) => <ExportStoreDialog {...props} />),
        },
      ),
      changes: allowed(
        manages && { label: "Rename", icon: Pencil, onSelect: show(RenameDialog) },
        manages && { label: "Copy to another store", icon: Copy, onSelect: show(CopyDialog) },
        manages && { label: "Delete", icon: Trash2, danger: true, onSelect: () => remove(entry) },
      ),
    };
  }

  return {
    menusOf,
    dialog: opened && (
      <opened.Dialog store={store} entry={opened.entry} onClose={() => setOpened(undefined)} />
    ),
  };
}

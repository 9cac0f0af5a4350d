import type { EntrySummary } from "@/lib/pki/keystores/entries/schema";
import type { Store } from "@/lib/pki/keystores/stores/schema";

export interface StoreDialogProps {
  store: Store;
  onClose: () => void;
}

/** `entry` is as it was when the dialog opened, so its `version` is what the change is based on. */
export interface EntryDialogProps extends StoreDialogProps {
  entry: EntrySummary;
}

export function paramsOf({ store, entry }: Omit<EntryDialogProps, "onClose">): {
  name: string;
  alias: string;
} {
  return { name: store.name, alias: entry.alias };
}

"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { setUrlParams } from "@/components/ui/url-state";
import { fieldError } from "@/lib/core/errors";
import { type EntryDialogProps, paramsOf } from "./dialog-props";
import { StoreField } from "./store-field";

const entryRoutes = api.keystores[":name"].entries[":alias"];

export function RenameDialog(props: EntryDialogProps): ReactNode {
  const { entry, onClose } = props;
  const form = useApiForm({
    defaultValues: { alias: entry.alias },
    submit: ({ alias }: { alias: string }) =>
      call(entryRoutes.$patch, { param: paramsOf(props), json: { alias, basedOn: entry.version } }),
    done: "Entry renamed",
    onDone() {
      onClose();
      setUrlParams({ open: null });
    },
  });
  return (
    <FormDialog form={form} title={`Rename ${entry.alias}`} action="Rename" onClose={onClose}>
      <TextField
        name="alias"
        label="Alias"
        hint="A server whose settings name the old alias will need the new one."
      />
    </FormDialog>
  );
}

export function CopyDialog(props: EntryDialogProps): ReactNode {
  const { store, entry, onClose } = props;
  const form = useApiForm({
    defaultValues: { to: "", alias: entry.alias },
    async submit(json: { to: string; alias: string }) {
      if (!json.to) throw fieldError("to", "Choose a store.");
      await call(entryRoutes.copy.$post, { param: paramsOf(props), json });
      return json.to;
    },
    done: (name) => `Copied to ${name}`,
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Copy ${entry.alias}`} action="Copy" onClose={onClose}>
      <StoreField
        name="to"
        label="To the store"
        except={store.name}
        hint={entry.type === "key" && "A truststore gets the certificate, and not the private key."}
      />
      <TextField name="alias" label="Alias there" />
    </FormDialog>
  );
}

"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { counted } from "@/lib/core/counted";
import { type EntryDialogProps, paramsOf, type StoreDialogProps } from "./dialog-props";
import { reportWarnings } from "./report-warnings";
import { noUpload, type UploadValues, useStoreUpload } from "./store-upload";
import { FilePasswordField, UploadField } from "./upload-fields";

const storeRoutes = api.keystores[":name"];

function added({ aliases }: { aliases: string[] }): string {
  return `Added ${aliases.length === 1 ? aliases[0] : counted(aliases.length, "entry", "entries")}`;
}

function AliasField(): ReactNode {
  return (
    <TextField
      name="alias"
      label="Alias"
      optional
      hint="By default taken from the file. No entry is overwritten."
    />
  );
}

export function TrustedDialog({ store, onClose }: StoreDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { file: "", alias: "" },
    submit: ({ file, alias }: { file: string; alias: string }) =>
      call(storeRoutes.trusted.$post, {
        param: { name: store.name },
        json: { file, alias: alias || undefined },
      }),
    done: added,
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Import trusted certificates" action="Import" onClose={onClose}>
      <UploadField
        name="file"
        label="File"
        hint="PEM, DER or PKCS#7. Each certificate in it becomes an entry."
      />
      <AliasField />
    </FormDialog>
  );
}

export function ImportEntriesDialog({ store, onClose }: StoreDialogProps): ReactNode {
  const upload = useStoreUpload();
  const holdsKeys = store.kind === "keystore";
  const form = useApiForm({
    defaultValues: { ...noUpload, certificates: "", alias: "" },
    submit: ({ certificates, alias, ...values }: UploadValues & { certificates: string; alias: string }) =>
      upload.send(values, (file) =>
        call(storeRoutes.entries.$post, {
          param: { name: store.name },
          json: { ...file, certificates: certificates || undefined, alias: alias || undefined },
        }),
      ),
    done: added,
    onDone({ warnings }) {
      reportWarnings(warnings);
      onClose();
    },
  });
  return (
    <FormDialog
      form={form}
      title={holdsKeys ? "Import a private key or a keystore" : "Import another truststore"}
      action="Import"
      onClose={onClose}
    >
      <UploadField
        name="file"
        label="File"
        hint={
          holdsKeys
            ? "A private key in PEM or DER, or a PKCS#12, JKS or JCEKS file."
            : "PKCS#12, JKS or JCEKS."
        }
        onPick={upload.forget}
      />
      <FilePasswordField name="password" label="Password" optional />
      {upload.fields}
      {holdsKeys && (
        <UploadField
          name="certificates"
          label="Certificate and chain"
          optional
          hint="If they are not in the key's file."
        />
      )}
      <AliasField />
    </FormDialog>
  );
}

export function ReplyDialog(props: EntryDialogProps): ReactNode {
  const { entry, onClose } = props;
  const [lacksIssuer, setLacksIssuer] = useState(false);
  const form = useApiForm({
    defaultValues: { file: "", allowIncomplete: false },
    submit: (values: { file: string; allowIncomplete: boolean }) =>
      call(storeRoutes.entries[":alias"].reply.$post, {
        param: paramsOf(props),
        json: { ...values, basedOn: entry.version },
      }).catch((error) => {
        if (hasCode(error, "issuer_missing")) setLacksIssuer(true);
        throw error;
      }),
    done: "Reply imported",
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title={`Import the CA's reply for ${entry.alias}`}
      description="It replaces the entry's certificate and chain. The private key stays."
      action="Import"
      onClose={onClose}
    >
      <UploadField name="file" label="Reply" hint="PEM, DER or PKCS#7, with its issuers in any order." />
      {lacksIssuer && (
        <SwitchField
          name="allowIncomplete"
          label="Import it without its issuer"
          hint="Clients that lack the issuer will refuse it."
        />
      )}
    </FormDialog>
  );
}

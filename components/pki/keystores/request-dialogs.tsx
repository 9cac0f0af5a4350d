"use client";

import { type ReactNode, useMemo, useState } from "react";
import { api, call } from "@/components/api/client";
import { NumberField, SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { toast } from "@/components/ui/toast";
import type { InfKeyPair, SigningRequest } from "@/lib/pki/keystores/entries/schema";
import { type EntryDialogProps, paramsOf, type StoreDialogProps } from "./dialog-props";
import { NameFields, type Names, toNameList } from "./name-fields";
import { RequestResult } from "./request-result";
import { UploadField } from "./upload-fields";
import { useEntry } from "./use-entry";

// Each of these can end in a certificate signing request.

const entryRoutes = api.keystores[":name"].entries[":alias"];

export function RequestDialog(props: EntryDialogProps): ReactNode {
  const { entry, onClose } = props;
  const param = paramsOf(props);
  const leaf = useEntry(param).data?.chain[0];
  const [made, setMade] = useState<SigningRequest>();
  const saved = useMemo(
    () => ({
      subject: leaf?.subject ?? "",
      alternativeNames: leaf?.alternativeNames.join("\n") ?? "",
      inf: "",
    }),
    [leaf],
  );
  const form = useApiForm({
    saved,
    submit({ subject, alternativeNames, inf }: Names & { inf: string }, before) {
      // What was not edited is not sent, so that it keeps the certificate's exact bytes.
      const names = {
        subject: subject === before.subject ? undefined : subject,
        alternativeNames:
          alternativeNames === before.alternativeNames ? undefined : toNameList(alternativeNames),
      };
      return call(entryRoutes.request.$post, { param, json: inf ? { inf } : names });
    },
    onDone: setMade,
  });
  if (made) return <RequestResult {...made} onClose={onClose} />;
  return (
    <FormDialog
      wide
      form={form}
      title={`Request a certificate for ${entry.alias}`}
      description="The private key stays here, and the entry does not change."
      action="Make request"
      onClose={onClose}
    >
      {!form.watch("inf") && <NameFields />}
      <UploadField
        name="inf"
        label="Windows certreq file"
        optional
        hint="Takes the names and usages from an .inf file instead."
      />
    </FormDialog>
  );
}

export function CertreqDialog({ store, onClose }: StoreDialogProps): ReactNode {
  const [made, setMade] = useState<SigningRequest>();
  const form = useApiForm({
    defaultValues: { alias: "", inf: "" },
    submit: (json: InfKeyPair) =>
      call(api.keystores[":name"].certreq.$post, { param: { name: store.name }, json }),
    onDone: setMade,
  });
  if (made) return <RequestResult {...made} onClose={onClose} />;
  return (
    <FormDialog
      form={form}
      title="Key pair from a certreq file"
      description="Generates the key that the file describes, and its request."
      action="Generate"
      onClose={onClose}
    >
      <UploadField name="inf" label="File" hint="The .inf file that you would give to certreq -new." />
      <TextField name="alias" label="Alias" />
    </FormDialog>
  );
}

export function RenewDialog(props: EntryDialogProps): ReactNode {
  const { entry, onClose } = props;
  const param = paramsOf(props);
  const selfSigned = useEntry(param).data?.chain[0]?.selfSigned;
  const [made, setMade] = useState<SigningRequest>();
  const form = useApiForm({
    defaultValues: { days: 365, newKey: false },
    submit: (values: { days: number; newKey: boolean }) =>
      call(entryRoutes.renew.$post, { param, json: { ...values, basedOn: entry.version } }),
    onDone({ alias, request }) {
      if (request !== null) return setMade({ alias, request });
      toast.success(`Renewed ${alias}`);
      onClose();
    },
  });
  if (made) return <RequestResult {...made} onClose={onClose} />;
  const description = selfSigned
    ? "It gets a new self-signed certificate with the same names and usages."
    : "You get a request with the same names for your CA. The present certificate stays until you import the reply.";
  return (
    <FormDialog
      form={form}
      title={`Renew ${entry.alias}`}
      description={description}
      action="Renew"
      onClose={onClose}
    >
      {selfSigned && <NumberField name="days" label="Valid for" unit="days" />}
      <SwitchField
        name="newKey"
        label="Generate a new private key"
        hint={
          selfSigned
            ? "The old private key stays in the store's history."
            : `The new private key is kept in the entry ${entry.alias}-next until you import the CA's reply.`
        }
      />
    </FormDialog>
  );
}

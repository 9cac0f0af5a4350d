"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { UploadField } from "@/components/pki/keystores/upload-fields";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";

export function CertificateDialog({
  name,
  service,
  onClose,
}: {
  name: string;
  service: string;
  onClose: () => void;
}): ReactNode {
  const form = useApiForm({
    defaultValues: { certificate: "", subject: "" },
    submit: (json: { certificate: string; subject: string }) =>
      call(api.accounts[":name"].memberships[":service"].certificate.$put, {
        param: { name, service },
        json,
      }),
    done: "Certificate set",
    onDone: onClose,
  });
  const description = `Whoever has it can sign in as ${name}. It takes the place of any earlier one.`;
  return (
    <FormDialog
      form={form}
      title={`Certificate of ${name} in ${service}`}
      description={description}
      action="Set"
      onClose={onClose}
    >
      <UploadField name="certificate" label="Certificate" hint="Without its key." />
      {!form.watch("certificate") && (
        <TextField
          name="subject"
          label="Or its distinguished name"
          placeholder="CN=Ada Lovelace, O=Example"
          hint="Enough where the service goes by trusted issuers."
        />
      )}
    </FormDialog>
  );
}

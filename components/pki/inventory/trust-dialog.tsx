"use client";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { StoreField } from "@/components/pki/keystores/store-field";
import { Code } from "@/components/ui/code";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { fieldError } from "@/lib/core/errors";
import { colonHex } from "@/lib/formats/text/hex";
import type { CertificateView } from "@/lib/formats/views";

export function TrustDialog({
  certificate,
  onClose,
}: {
  certificate: CertificateView;
  onClose: () => void;
}): ReactNode {
  const form = useApiForm({
    defaultValues: { to: "", alias: "" },
    async submit({ to, alias }: { to: string; alias: string }) {
      if (!to) throw fieldError("to", "Choose a store.");
      await call(api.keystores[":name"].trusted.$post, {
        param: { name: to },
        json: { file: certificate.pem, alias: alias || undefined },
      });
      return to;
    },
    done: (name) => `Added to ${name}`,
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Trust ${certificate.title}`} action="Trust" onClose={onClose}>
      <Notice title="Check the fingerprint with its owner first">
        <Code>{colonHex(certificate.sha256)}</Code>
      </Notice>
      <StoreField name="to" label="Store" />
      <TextField name="alias" label="Alias" optional hint="By default the certificate's name." />
    </FormDialog>
  );
}

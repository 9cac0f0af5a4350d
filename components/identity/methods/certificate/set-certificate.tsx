"use client";

import { FileBadge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import type { MembershipProps } from "@/components/identity/methods/method-parts";
import { useCan } from "@/components/identity/session/me";
import { UploadField } from "@/components/pki/keystores/upload-fields";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";

function CertificateDialog({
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
  const description = `Whoever has this certificate and its private key can sign in as ${name}. It replaces any earlier certificate.`;
  return (
    <FormDialog
      form={form}
      title={`Certificate of ${name} in ${service}`}
      description={description}
      action="Set"
      onClose={onClose}
    >
      <UploadField name="certificate" label="Certificate" hint="Without its private key." />
      {!form.watch("certificate") && (
        <TextField
          name="subject"
          label="Or its distinguished name"
          placeholder="CN=Ada Lovelace, O=Example"
          hint="The name alone is enough if the service is set to Trusted issuers."
        />
      )}
    </FormDialog>
  );
}

export function SetCertificate({ account, service }: MembershipProps): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan()("identity:accounts:manage", "identity:accounts:invite")) return null;
  return (
    <>
      <Button size="small" icon={FileBadge} onClick={() => setOpen(true)}>
        Set certificate
      </Button>
      {open && <CertificateDialog name={account} service={service} onClose={() => setOpen(false)} />}
    </>
  );
}

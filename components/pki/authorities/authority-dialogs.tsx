"use client";

import { type ReactNode, useState } from "react";
import { call } from "@/components/api/client";
import { downloadPosted } from "@/components/api/download";
import { useCan } from "@/components/identity/session/me";
import { FilePasswordField, UploadField } from "@/components/pki/keystores/upload-fields";
import { Button } from "@/components/ui/button";
import { NumberField, SelectField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { ExactTime } from "@/components/ui/time";
import { fieldError } from "@/lib/core/errors";
import type { CertifiedAuthority } from "@/lib/pki/authorities/schema";
import { LocalhostNotice } from "./localhost-notice";
import { reportNotices } from "./pickers";
import { type AuthorityDialogProps, authorityPath, authorityRoutes } from "./use-authorities";

const reportThen = (close: () => void) => (result: CertifiedAuthority) => {
  reportNotices(result);
  close();
};

export function ReplyDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { file: "" },
    submit: (json: { file: string }) => call(authorityRoutes.reply.$post, { param: { name }, json }),
    done: `${name} has its certificate`,
    onDone: reportThen(onClose),
  });
  return (
    <FormDialog form={form} title={`Upload the certificate of ${name}`} action="Upload" onClose={onClose}>
      <UploadField
        name="file"
        label="Certificate"
        hint="With the certificates above it, in any order and format."
      />
    </FormDialog>
  );
}

export function CrlDialog({ authority: { name, hasKey, crl }, onClose }: AuthorityDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { file: "" },
    submit: (json: { file: string }) => call(authorityRoutes.crl.$post, { param: { name }, json }),
    done: "CRL uploaded",
    onDone: onClose,
  });
  const description = hasKey
    ? "Certificates that this CRL lists are marked as revoked here, and included in the next CRL."
    : `The CRL is served unchanged. It needs a CRL number above ${crl?.number ?? 0}, and must list every revocation so far.`;
  return (
    <FormDialog
      form={form}
      title={`Upload a CRL of ${name}`}
      description={description}
      action="Upload"
      onClose={onClose}
    >
      <UploadField name="file" label="CRL" />
    </FormDialog>
  );
}

export function RenewAuthorityDialog({
  authority: { name, parent },
  onClose,
}: AuthorityDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { days: null },
    submit: ({ days }: { days: number | null }) =>
      call(authorityRoutes.renew.$post, { param: { name }, json: { days: days ?? undefined } }),
    done: ({ request }) => (request ? "Its request is ready" : `Renewed ${name}`),
    onDone: reportThen(onClose),
  });
  const description =
    "It keeps its key and subject, so what it has issued stays valid. If its issuer is offline or an outside CA, you get a signing request (CSR).";
  return (
    <FormDialog
      form={form}
      title={`Renew ${name}`}
      description={description}
      action="Renew"
      notice={parent && <LocalhostNotice />}
      onClose={onClose}
    >
      <NumberField
        name="days"
        label="Valid for"
        unit="days"
        hint="If empty, the default lifetime of a new authority."
      />
    </FormDialog>
  );
}

const keyFormats = [
  { value: "pem", label: "PEM", hint: "The encrypted key, then the chain. For openssl." },
  { value: "pkcs12", label: "PKCS#12", hint: "For keytool and Windows." },
];

export function ExportKeyDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { format: "pem", password: "", repeated: "" },
    async submit({ repeated, ...body }: Record<"format" | "password" | "repeated", string>) {
      if (repeated !== body.password) throw fieldError("repeated", "The two passwords differ.");
      await downloadPosted(`${authorityPath(name)}/export`, body);
    },
    onDone: onClose,
  });
  const description =
    "Whoever has the file and its password can issue certificates that your machines trust.";
  return (
    <FormDialog
      form={form}
      title={`Export the key of ${name}`}
      description={description}
      action="Export"
      onClose={onClose}
    >
      <SelectField name="format" label="Format" options={keyFormats} />
      <FilePasswordField name="password" label="Password" hint="At least 8 characters." />
      <FilePasswordField name="repeated" label="Password again" />
    </FormDialog>
  );
}

export function OfflineDialog({ authority, onClose }: AuthorityDialogProps): ReactNode {
  const { name, keyCopiedAt } = authority;
  const mayExport = useCan()("pki:authorities:export");
  const [isExporting, setExporting] = useState(false);
  const form = useApiForm({
    defaultValues: { crlDays: 365 },
    submit: (json: { crlDays: number }) => call(authorityRoutes.offline.$post, { param: { name }, json }),
    done: `${name} is offline`,
    onDone: onClose,
  });
  const description =
    "Its private key is removed from the portal. It then issues nothing and answers no OCSP; its subordinates go on.";
  return (
    <FormDialog
      danger
      form={form}
      title={`Take ${name} offline?`}
      description={description}
      action="Remove the private key"
      blocked={!keyCopiedAt}
      onClose={onClose}
    >
      {keyCopiedAt ? (
        <Notice tone="warning">
          Check that the copy from <ExactTime value={keyCopiedAt} /> opens. It will be the only one.
        </Notice>
      ) : (
        <Notice
          tone="warning"
          action={
            mayExport && (
              <Button size="small" onClick={() => setExporting(true)}>
                Export its private key
              </Button>
            )
          }
        >
          Its private key has never been exported, so this is the only copy.{" "}
          {mayExport ? "Export it first." : "Someone who may export it has to do so first."}
        </Notice>
      )}
      {isExporting && <ExportKeyDialog authority={authority} onClose={() => setExporting(false)} />}
      <NumberField
        name="crlDays"
        label="Its last CRL is valid for"
        unit="days"
        hint="Upload a new CRL before this one expires."
      />
    </FormDialog>
  );
}

export function OnlineDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: { file: "", password: "" },
    submit: ({ file, password }: { file: string; password: string }) =>
      call(authorityRoutes.online.$post, {
        param: { name },
        json: { file, password: password || undefined },
      }),
    done: `${name} can sign again`,
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Bring back the key of ${name}`} action="Upload" onClose={onClose}>
      <UploadField name="file" label="Private key" />
      <FilePasswordField name="password" label="Password" optional />
    </FormDialog>
  );
}

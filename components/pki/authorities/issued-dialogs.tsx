"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { UploadField } from "@/components/pki/keystores/upload-fields";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { SelectField, SwitchField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { inWords } from "@/components/ui/wording";
import type { Issuance, IssuedView, KeyFile } from "@/lib/pki/authorities/certificates/schema";
import { IssuanceResult } from "./issuance-result";
import { type Days, DaysField, KeyFileFields } from "./issue-dialogs";
import { LocalhostNotice } from "./localhost-notice";
import { authorityRoutes } from "./use-authorities";

export const issuedRoutes = authorityRoutes.certificates[":serial"];

interface IssuedDialogProps {
  param: { name: string; serial: string };
  issued: IssuedView;
  onClose: () => void;
}

const reasons = [
  { value: "cessationOfOperation", label: "No longer in use", hint: "The host or the account is gone." },
  { value: "keyCompromise", label: "Key compromised", hint: "Its key will never be certified again." },
  { value: "cACompromise", label: "CA compromised", hint: "For a subordinate's key." },
  { value: "superseded", label: "Superseded", hint: "Another certificate has taken its place." },
  {
    value: "affiliationChanged",
    label: "Names changed",
    hint: "The subject or other details in the certificate are no longer true.",
  },
  {
    value: "privilegeWithdrawn",
    label: "Right withdrawn",
    hint: "The holder is no longer entitled to this certificate.",
  },
  { value: "certificateHold", label: "On hold", hint: "The only reason that can be undone." },
  { value: "unspecified", label: "Unspecified", hint: "The CRL gives no reason." },
] as const;

export function reasonLabel(reason: string): string {
  return reasons.find(({ value }) => value === reason)?.label ?? inWords(reason);
}

export function RevokeDialog({ param, issued, onClose }: IssuedDialogProps): ReactNode {
  const isRevoked = issued.status === "revoked";
  const form = useApiForm({
    defaultValues: { reason: isRevoked ? "keyCompromise" : "cessationOfOperation" },
    submit: (json: { reason: (typeof reasons)[number]["value"] }) =>
      call(issuedRoutes.revoke.$post, { param, json }),
    done: ({ status }) => (status === "held" ? `${issued.title} is on hold` : `Revoked ${issued.title}`),
    onDone: onClose,
  });
  const isHold = form.watch("reason") === "certificateHold";
  const what = issued.authority ? "it, and all that it has issued," : "it";
  const options = reasons
    .filter(({ value }) => issued.authority || value !== "cACompromise")
    .filter(({ value }) => !isRevoked || value.endsWith("Compromise"));
  return (
    <FormDialog
      danger
      form={form}
      title={`Revoke ${issued.title}?`}
      description={`Whatever checks revocation will refuse ${what} from now on.${isHold ? "" : " This cannot be undone."}`}
      action={isHold ? "Put on hold" : "Revoke"}
      onClose={onClose}
    >
      <SelectField name="reason" label="Reason" options={options} />
    </FormDialog>
  );
}

export function RevokeOldField(): ReactNode {
  const hint =
    "Leave this off until the new certificate is installed, unless the old private key is at risk.";
  return (
    useCan()("pki:authorities:revoke") && (
      <SwitchField name="revokeOld" label="Revoke the old certificate" hint={hint} />
    )
  );
}

interface Renewal extends Days, KeyFile {
  key: string;
  csr: string;
  revokeOld: boolean;
}

export function RenewIssuedDialog({ param, issued, onClose }: IssuedDialogProps): ReactNode {
  const [renewed, setRenewed] = useState<Issuance>();
  const can = useCan();
  // A key that a store holds is renewed there, so that the store follows.
  const [entry] = can("pki:keystores:manage") ? issued.entries : [];
  const keys = [
    { value: "same", label: "The same key", disabled: issued.revokedAt !== null },
    { value: "new", label: "A new key", disabled: !entry && !can("pki:authorities:issue-keys") },
    ...(entry ? [] : [{ value: "request", label: "From a request" }]),
  ];
  function renew({ key, csr, format, password, revokeOld, days }: Renewal): Promise<Issuance> {
    const json = { revokeOld, days: days ?? undefined };
    if (entry) {
      const place = { name: entry.keystore, alias: entry.alias };
      return call(api.keystores[":name"].entries[":alias"].certify.$post, {
        param: place,
        json: { ...json, newKey: key === "new" },
      });
    }
    if (key === "new") return call(issuedRoutes.rekey.$post, { param, json: { ...json, format, password } });
    return call(issuedRoutes.renew.$post, {
      param,
      json: { ...json, csr: key === "request" ? csr : undefined },
    });
  }
  const form = useApiForm({
    defaultValues: {
      key: keys.find(({ disabled }) => !disabled)?.value,
      csr: "",
      days: null,
      revokeOld: false,
      format: "pkcs12",
      password: "",
    },
    submit: renew,
    onDone: setRenewed,
  });
  if (renewed) return <IssuanceResult issued={renewed} onClose={onClose} />;
  const key = form.watch("key");
  const description = `It keeps its names and its profile${entry ? `, and takes the old one's place in ${entry.keystore}` : ""}.`;
  return (
    <FormDialog
      wide
      form={form}
      title={`Renew ${issued.title}`}
      description={description}
      action="Renew"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <RadioCardsField name="key" label="Key" options={keys} />
      {key === "request" && (
        <UploadField name="csr" label="Request" hint="Only the request's public key is used." />
      )}
      {key === "new" && !entry && <KeyFileFields />}
      <DaysField />
      <RevokeOldField />
    </FormDialog>
  );
}

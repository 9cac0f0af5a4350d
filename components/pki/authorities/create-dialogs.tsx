"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { FilePasswordField, UploadField } from "@/components/pki/keystores/upload-fields";
import { Disclosure } from "@/components/ui/disclosure";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { ListField, NumberField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { navigate } from "@/components/ui/navigate";
import { askBeforeLeaving } from "@/components/ui/unsaved/registry";
import { fieldError } from "@/lib/core/errors";
import type { CertifiedAuthority, Constraints } from "@/lib/pki/authorities/schema";
import { LocalhostNotice } from "./localhost-notice";
import { AuthorityField, KeyField, reportNotices, tlsKeys } from "./pickers";
import { authorityPath } from "./use-authorities";

const places = [
  { value: "root", label: "Root", hint: "Signs itself. Machines trust it." },
  { value: "subordinate", label: "Subordinate", hint: "Signed by an authority here." },
  { value: "external", label: "Outside root", hint: "Makes a request for another CA." },
];

export const noConstraints: Constraints = { pathLength: null, permittedNames: [], excludedNames: [] };

export function ConstraintFields(): ReactNode {
  return (
    <>
      <NumberField
        name="pathLength"
        label="Path length"
        hint="Levels of CAs that may follow below it. 0 for none; empty for no limit of its own."
      />
      <ListField
        name="permittedNames"
        label="Permitted names"
        optional
        placeholder="example.org, 10.0.0.0/8, @example.org"
        hint="A domain includes its subdomains. Types of name that you do not list, such as IP addresses, stay unrestricted."
      />
      <ListField
        name="excludedNames"
        label="Excluded names"
        optional
        hint="These win over the permitted ones."
      />
    </>
  );
}

function useOpenResult(onClose: () => void): (created: CertifiedAuthority) => void {
  return (created) => {
    reportNotices(created);
    onClose();
    // The page behind the dialog may have edits of its own.
    askBeforeLeaving(() => navigate(authorityPath(created.name)));
  };
}

const nameHint =
  "The name is part of the CRL and OCSP addresses in certificates, so it cannot be changed later.";

interface Values extends Constraints {
  place: string;
  name: string;
  subject: string;
  parent: string;
  keyType: string;
  days: number | null;
}

export function CreateAuthorityDialog({
  parent = "",
  onClose,
}: {
  parent?: string;
  onClose: () => void;
}): ReactNode {
  const form = useApiForm({
    defaultValues: {
      place: parent ? "subordinate" : "root",
      name: "",
      subject: "",
      parent,
      keyType: "EC P-256",
      days: null,
      ...noConstraints,
    },
    async submit({ place, keyType, days, ...values }: Values) {
      if (place === "subordinate" && !values.parent)
        throw fieldError("parent", "Choose the authority that signs it.");
      const above = {
        parent: place === "subordinate" ? values.parent : null,
        external: place === "external",
      };
      return call(api.authorities.$post, {
        json: { ...values, ...above, key: tlsKeys[keyType], days: days ?? undefined },
      });
    },
    onDone: useOpenResult(onClose),
  });
  const place = form.watch("place");
  return (
    <FormDialog
      wide
      form={form}
      title="Create an authority"
      action="Create"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <RadioCardsField name="place" label="Place" options={places} />
      {place === "subordinate" && <AuthorityField name="parent" label="Signed by" />}
      <FieldRow>
        <TextField
          name="name"
          label="Name"
          placeholder={place === "root" ? "root" : "issuing"}
          hint={nameHint}
        />
        <KeyField />
      </FieldRow>
      <TextField
        name="subject"
        label="Subject"
        placeholder={`CN=Example ${place === "root" ? "Root" : "Issuing"} CA, O=Example`}
      />
      {place !== "external" && (
        <NumberField
          name="days"
          label="Valid for"
          unit="days"
          hint={`If empty, ${place === "root" ? "15 years" : "as the subordinate profile says"}.`}
        />
      )}
      <Disclosure summary="Path length and name constraints">
        <ConstraintFields />
      </Disclosure>
    </FormDialog>
  );
}

export function ImportAuthorityDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useApiForm({
    defaultValues: { name: "", file: "", password: "", certificates: "", crl: "" },
    submit: ({
      name,
      file,
      password,
      certificates,
      crl,
    }: Record<"name" | "file" | "password" | "certificates" | "crl", string>) =>
      call(api.authorities.import.$post, {
        json: {
          name,
          file,
          password: password || undefined,
          certificates: certificates || undefined,
          crl: crl || undefined,
        },
      }),
    onDone: useOpenResult(onClose),
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Import a CA"
      description="What it has issued so far stays valid."
      action="Import"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <TextField name="name" label="Name" hint={nameHint} />
      <UploadField name="file" label="Private key" hint="A key file, or a keystore with one key." />
      <FilePasswordField name="password" label="Password" optional />
      <FieldRow>
        <UploadField
          name="certificates"
          label="Certificate and chain"
          optional
          hint="Needed only if they are not in the private key's file."
        />
        <UploadField
          name="crl"
          label="Newest CRL"
          optional
          hint="So that what it has revoked stays revoked."
        />
      </FieldRow>
    </FormDialog>
  );
}

"use client";

import { type ReactNode, useState } from "react";
import { call } from "@/components/api/client";
import { NameFields, type Names, toNameList } from "@/components/pki/keystores/name-fields";
import { FilePasswordField, UploadField } from "@/components/pki/keystores/upload-fields";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, SelectField, SwitchField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { KeysteadError } from "@/lib/core/errors";
import type { Issuance, KeyFile } from "@/lib/pki/authorities/certificates/schema";
import type { Constraints } from "@/lib/pki/authorities/schema";
import { ConstraintFields, noConstraints } from "./create-dialogs";
import { IssuanceResult } from "./issuance-result";
import { LocalhostNotice } from "./localhost-notice";
import { KeyField, ProfileField, tlsKeys } from "./pickers";
import { type AuthorityDialogProps, authorityRoutes } from "./use-authorities";

export type Days = { days: number | null };

export function DaysField(): ReactNode {
  return <NumberField name="days" label="Valid for" unit="days" hint="If empty, as the profile says." />;
}

const keyFileFormats = [
  { value: "pkcs12", label: "PKCS#12", hint: "For Java, Windows and browsers." },
  { value: "pkcs12-legacy", label: "PKCS#12 (legacy)", hint: "For macOS before 15, and old appliances." },
  { value: "pem", label: "PEM", hint: "For nginx and curl. It needs no password." },
];

export function KeyFileFields(): ReactNode {
  return (
    <FieldRow>
      <SelectField name="format" label="File" options={keyFileFormats} />
      <FilePasswordField name="password" label="Password" hint="Java needs a password of ASCII characters." />
    </FieldRow>
  );
}

type RequestValues = Days & Names & { csr: string; profile: string; overrides: boolean };

/** While the fields for other names are hidden, a refused name is the request's. */
function withNamesAtRequest(error: unknown): unknown {
  if (!(error instanceof KeysteadError)) return error;
  const fields = error.fields.map((field) =>
    /^(subject|alternativeNames)\b/.test(field.path) ? { ...field, path: "csr" } : field,
  );
  return new KeysteadError(error.code, error.message, { fields });
}

export function FromRequestDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const [issued, setIssued] = useState<Issuance>();
  const form = useApiForm({
    defaultValues: {
      csr: "",
      profile: "server",
      days: null,
      overrides: false,
      subject: "",
      alternativeNames: "",
    },
    submit: ({ days, overrides, subject, alternativeNames, ...values }: RequestValues) =>
      call(authorityRoutes.certificates.$post, {
        param: { name },
        json: {
          ...values,
          days: days ?? undefined,
          ...(overrides && {
            subject: subject.trim() || undefined,
            alternativeNames: toNameList(alternativeNames),
          }),
        },
      }).catch((error) => {
        throw overrides ? error : withNamesAtRequest(error);
      }),
    onDone: setIssued,
  });
  if (issued) return <IssuanceResult issued={issued} onClose={onClose} />;
  return (
    <FormDialog
      wide
      form={form}
      title="Issue from a request"
      action="Issue"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <UploadField
        name="csr"
        label="Request"
        hint="Only the request's public key, subject and alternative names are used."
      />
      <FieldRow>
        <ProfileField />
        <DaysField />
      </FieldRow>
      <SwitchField
        name="overrides"
        label="Use other names"
        hint="For a request that lacks a name or has a wrong one, such as an IP address as a DNS name."
      />
      {form.watch("overrides") && <NameFields subjectHint="If empty, the subject in the request." />}
    </FormDialog>
  );
}

export function WithKeyDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const [issued, setIssued] = useState<Issuance>();
  const form = useApiForm({
    defaultValues: {
      profile: "server",
      subject: "",
      alternativeNames: "",
      keyType: "EC P-256",
      days: null,
      format: "pkcs12",
      password: "",
    },
    submit: ({ keyType, days, ...values }: Days & Names & KeyFile & { profile: string; keyType: string }) =>
      call(authorityRoutes["key-pairs"].$post, {
        param: { name },
        json: {
          ...values,
          key: tlsKeys[keyType],
          days: days ?? undefined,
          alternativeNames: toNameList(values.alternativeNames),
        },
      }),
    onDone: setIssued,
  });
  if (issued) return <IssuanceResult issued={issued} onClose={onClose} />;
  const description =
    "You download the private key once. To keep one in the portal, generate it in a keystore and certify it there.";
  return (
    <FormDialog
      wide
      form={form}
      title="Issue with a new private key"
      description={description}
      action="Issue"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <FieldRow>
        <ProfileField />
        <KeyField />
      </FieldRow>
      <NameFields />
      <DaysField />
      <KeyFileFields />
    </FormDialog>
  );
}

export function SignSubordinateDialog({ authority: { name }, onClose }: AuthorityDialogProps): ReactNode {
  const [issued, setIssued] = useState<Issuance>();
  const form = useApiForm({
    defaultValues: { csr: "", days: null, ...noConstraints, pathLength: 0 },
    submit: ({ days, ...values }: Days & Constraints & { csr: string }) =>
      call(authorityRoutes.subordinates.$post, {
        param: { name },
        json: { ...values, days: days ?? undefined },
      }),
    onDone: setIssued,
  });
  if (issued) return <IssuanceResult issued={issued} onClose={onClose} />;
  const description =
    "Whatever that CA issues within these limits will be trusted like your own certificates.";
  return (
    <FormDialog
      wide
      form={form}
      title="Sign another CA's request"
      description={description}
      action="Sign"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <UploadField name="csr" label="Request" />
      <DaysField />
      <ConstraintFields />
    </FormDialog>
  );
}

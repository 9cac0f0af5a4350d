"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Disclosure } from "@/components/ui/disclosure";
import { CheckboxesField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { NumberField, SelectField, SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { setUrlParams } from "@/components/ui/url-state";
import { curveNames, type KeyType, keyLabel, rsaSizes } from "@/lib/formats/keys/key-types";
import { type KeyUsage, keyUsages } from "@/lib/formats/x509/usages";
import type { StoreDialogProps } from "./dialog-props";
import { hostIn, NameFields, type Names, toNameList } from "./name-fields";

const keyTypes: KeyType[] = [
  ...rsaSizes.map((bits) => ({ algorithm: "RSA" as const, bits })),
  ...curveNames.map((curve) => ({ algorithm: "EC" as const, curve })),
  { algorithm: "Ed25519" },
];

const keyHints: Record<string, string> = {
  "RSA 8192": "Slow to generate, and slow in each handshake.",
  "EC P-256": "Fast, and works with all current programs.",
  "EC P-521": "Chrome does not accept it for TLS.",
  "EC secp256k1": "Java and browsers do not accept it for TLS.",
  Ed25519: "For Java 15 and later. Browsers do not accept it.",
};

const keyOptions = keyTypes
  .map(keyLabel)
  .map((label) => ({ value: label, label, hint: keyHints[label] ?? "Works with nearly everything." }));

const purposes = [
  { value: "serverAuth", label: "TLS server" },
  { value: "clientAuth", label: "TLS client" },
  { value: "codeSigning", label: "Code signing" },
  { value: "emailProtection", label: "Mail" },
  { value: "timeStamping", label: "Time stamps" },
];

interface Values extends Names {
  alias: string;
  keyType: string;
  days: number;
  authority: boolean;
  extendedKeyUsages: string[];
  keyUsages: KeyUsage[];
}

function lacksServerName({
  authority,
  extendedKeyUsages,
  alternativeNames,
}: Omit<Values, "keyType">): boolean {
  return !authority && extendedKeyUsages.includes("serverAuth") && alternativeNames.trim() === "";
}

/** Clients check only the alternative names, so a server without any gets its common name as one. */
function alternativeNamesOf(values: Omit<Values, "keyType">): string[] {
  return toNameList(lacksServerName(values) ? (hostIn(values.subject) ?? "") : values.alternativeNames);
}

function NamesNotice(values: Values): ReactNode {
  if (!lacksServerName(values) || values.subject.trim() === "") return null;
  const host = hostIn(values.subject);
  return host ? (
    <Notice>It gets {host} as its alternative name, since clients check only those.</Notice>
  ) : (
    <Notice tone="warning">Without an alternative name, browsers will refuse it for any host.</Notice>
  );
}

export function GenerateDialog({ store, onClose }: StoreDialogProps): ReactNode {
  const form = useApiForm({
    defaultValues: {
      alias: "",
      keyType: "RSA 3072",
      subject: "",
      alternativeNames: "",
      days: 365,
      authority: false,
      extendedKeyUsages: ["serverAuth"],
      keyUsages: [],
    },
    submit: ({ keyType, ...values }: Values) =>
      call(api.keystores[":name"]["key-pairs"].$post, {
        param: { name: store.name },
        json: {
          ...values,
          key: keyTypes.find((type) => keyLabel(type) === keyType),
          alternativeNames: alternativeNamesOf(values),
          keyUsages: values.keyUsages.length > 0 ? values.keyUsages : undefined,
          extendedKeyUsages: values.authority ? [] : values.extendedKeyUsages,
        },
      }),
    onDone({ aliases: [alias = null] }) {
      onClose();
      setUrlParams({ open: alias, tab: null }, "push");
    },
  });
  return (
    <FormDialog
      wide
      form={form}
      title="Generate a key pair"
      description="Its certificate is self-signed until you import a CA's reply."
      action="Generate"
      notice={<NamesNotice {...form.watch()} />}
      onClose={onClose}
    >
      <FieldRow>
        <TextField
          name="alias"
          label="Alias"
          placeholder="tomcat"
          hint="The name that a server's configuration uses for this key pair."
        />
        <SelectField name="keyType" label="Key" options={keyOptions} />
      </FieldRow>
      <NameFields />
      <NumberField name="days" label="Valid for" unit="days" />
      {!form.watch("authority") && (
        <CheckboxesField name="extendedKeyUsages" label="Purposes" options={purposes} />
      )}
      <Disclosure summary="Key usages and CA">
        <SwitchField
          name="authority"
          label="Certificate authority"
          hint="It can then sign other certificates."
        />
        <CheckboxesField
          name="keyUsages"
          label="Key usages"
          options={keyUsages.map((value) => ({ value, label: value }))}
          hint="With none ticked, the certificate gets the usual usages for TLS or for a CA."
        />
      </Disclosure>
    </FormDialog>
  );
}

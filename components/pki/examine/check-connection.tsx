"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { AuthorityField } from "@/components/pki/authorities/pickers";
import { StoreField } from "@/components/pki/keystores/store-field";
import { FieldRow } from "@/components/ui/form/field";
import { SelectField, TextField } from "@/components/ui/form/fields";
import { type ApiForm, Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { fieldError } from "@/lib/core/errors";
import type { CheckedConnection, Finding } from "@/lib/pki/tls/schema";
import { splitAddress } from "./split-address";

type Values = Record<"host" | "serverName" | "authority" | "keystore" | "alias" | "path", string>;

function useCheck(start: Partial<Values>): [ApiForm<Values>, CheckedConnection | undefined] {
  const [result, setResult] = useState<CheckedConnection>();
  const form = useApiForm({
    defaultValues: { host: "", serverName: "", authority: "", keystore: "", alias: "", path: "/", ...start },
    async submit({ host, serverName, authority, keystore, alias, path }: Values) {
      setResult(undefined);
      if (keystore && !alias) throw fieldError("alias", "Choose the key pair to show.");
      const client = keystore ? { keystore, alias } : undefined;
      const json = {
        ...splitAddress(host),
        serverName: serverName || undefined,
        authority: authority || undefined,
        client,
        path,
      };
      return call(api.examine.connection.$post, { json });
    },
    onDone: setResult,
  });
  return [form, result];
}

function ClientFields(): ReactNode {
  const name: string = useWatch({ name: "keystore" });
  const { data = [] } = useQuery({
    queryKey: ["key-pairs", name],
    queryFn: () =>
      allPages((query) =>
        call(api.keystores[":name"].entries.$get, { param: { name }, query: { ...query, type: "key" } }),
      ),
    enabled: name !== "",
  });
  const options = [
    { value: "", label: "Choose…" },
    ...data.map(({ alias }) => ({ value: alias, label: alias })),
  ];
  return (
    <FieldRow>
      <StoreField
        optional
        name="keystore"
        label="Client's keystore"
        hint="Leave it empty to try without a certificate."
      />
      <SelectField name="alias" label="Client's key pair" options={options} disabled={!name} />
    </FieldRow>
  );
}

const stepTitles = { connection: "Connection", server: "The server's certificate", client: "The client" };

function toneOf({ code }: Finding): "success" | "neutral" | "danger" {
  return code === "ok" ? "success" : code === "not_asked" ? "neutral" : "danger";
}

function Findings({ result }: { result: CheckedConnection | undefined }): ReactNode {
  return (
    <div
      className="space-y-2 empty:hidden"
      ref={(box) => void (result && box?.scrollIntoView({ block: "nearest" }))}
    >
      {result?.findings.map((finding) => (
        <Notice key={finding.step + finding.code} tone={toneOf(finding)} title={stepTitles[finding.step]}>
          {finding.message}
        </Notice>
      ))}
    </div>
  );
}

function CheckFields(): ReactNode {
  return (
    <>
      <FieldRow>
        <TextField name="host" label="Host and port" placeholder="agent.example.org:4445" />
        <TextField name="serverName" label="Name to expect" optional placeholder="The host" />
      </FieldRow>
      <FieldRow>
        <AuthorityField any name="authority" label="Trust" none="Your roots and the public ones" />
        <TextField name="path" label="Path to ask for" />
      </FieldRow>
      {useCan()("pki:keystores:manage") && <ClientFields />}
    </>
  );
}

export function CheckConnection(): ReactNode {
  const [form, result] = useCheck({});
  return (
    <Form form={form} unsaved={false}>
      <CheckFields />
      <SubmitButton>Check</SubmitButton>
      <FormError />
      <Findings result={result} />
    </Form>
  );
}

export function ConnectionDialog({
  start,
  onClose,
}: {
  start: Partial<Values>;
  onClose: () => void;
}): ReactNode {
  const [form, result] = useCheck(start);
  const description = "The portal connects as the host's peers would, and says what goes wrong.";
  return (
    <FormDialog
      wide
      form={form}
      title="Check the connection"
      description={description}
      action="Check"
      cancel="Close"
      unsaved={false}
      onClose={onClose}
    >
      <CheckFields />
      <Findings result={result} />
    </FormDialog>
  );
}

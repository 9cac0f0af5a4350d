"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldRow } from "@/components/ui/form/field";
import { SelectField, TextField } from "@/components/ui/form/fields";
import { FormSection } from "@/components/ui/section";
import { charsets } from "@/lib/notifications/mail/templates/schema";
import { DEFAULT_CONNECTION } from "@/lib/notifications/shared";

const contentTypes = [
  { value: "text/html", label: "HTML", hint: "With a plain-text part, made from the same body." },
  {
    value: "text/plain",
    label: "Plain text",
    hint: "Markdown, and a whole HTML page, are turned into text.",
  },
];

const encodings = [
  {
    value: "quoted-printable",
    label: "Quoted-printable",
    hint: "Works with every mail server, and keeps the source readable.",
  },
  { value: "base64", label: "Base64", hint: "Smaller for text in non-Latin alphabets." },
  { value: "7bit", label: "7-bit", hint: "Mails that do not fit 7-bit are sent as quoted-printable." },
];

const priorities = [
  { value: "low", label: "Low" },
  { value: "normal", label: "Normal" },
  { value: "high", label: "High" },
];

function ConnectionField({ name }: { name: string }): ReactNode {
  const chosen: string = useWatch({ name });
  const known = useQuery({
    queryKey: ["connections"],
    queryFn: () => allPages((query) => call(api["mail-connections"].$get, { query })),
    enabled: useCan()("mail:connections:view"),
  }).data;
  if (!known)
    return (
      <TextField
        name={name}
        label="Connection"
        hint={`The name of a mail connection. ${DEFAULT_CONNECTION} stands for the default one.`}
      />
    );
  const missing = {
    value: chosen,
    label: chosen,
    hint: "No connection has this name yet, so mails wait in the outbox.",
  };
  const standard = known.find((connection) => connection.default);
  const offered = [
    {
      value: DEFAULT_CONNECTION,
      label: standard ? `The default (${standard.name})` : "The default",
      hint: standard ? undefined : "There is no connection yet, so mails wait in the outbox.",
    },
    ...known
      .filter((connection) => connection.name.toLowerCase() !== DEFAULT_CONNECTION.toLowerCase())
      .map((connection) => ({ value: connection.name, label: connection.name })),
  ];
  const options = offered.some(({ value }) => value === chosen) ? offered : [...offered, missing];
  return (
    <SelectField name={name} label="Connection" options={options} hint="The mail server to send through." />
  );
}

/** `prefix` leads the paths of the mail options in the form. */
export function DeliveryFields({ prefix, description }: { prefix: string; description: string }): ReactNode {
  return (
    <>
      <FormSection title="Sending" description={description}>
        <ConnectionField name={`${prefix}connection`} />
        <SelectField
          name={`${prefix}priority`}
          label="Priority"
          options={priorities}
          hint="Mail programs may mark or sort by it."
        />
      </FormSection>
      <FormSection title="Format" description="The defaults suit every current mail program.">
        <RadioCardsField name={`${prefix}contentType`} label="Content type" options={contentTypes} />
        <FieldRow>
          <SelectField
            name={`${prefix}charset`}
            label="Charset"
            options={charsets.map((value) => ({ value, label: value }))}
            hint="Mails with characters outside this charset are sent as UTF-8."
          />
          <SelectField name={`${prefix}encoding`} label="Transfer encoding" options={encodings} />
        </FieldRow>
      </FormSection>
    </>
  );
}

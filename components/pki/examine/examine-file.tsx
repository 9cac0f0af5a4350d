"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { Expiry } from "@/components/pki/inventory/expiry";
import { WarningBadges, Warnings } from "@/components/pki/inventory/warnings";
import { FilePasswordField, UploadField } from "@/components/pki/keystores/upload-fields";
import { Badge } from "@/components/ui/badge";
import { FieldRow } from "@/components/ui/form/field";
import { Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { type Column, NameCell, Table } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Card, Section } from "@/components/ui/section";
import { counted } from "@/lib/core/counted";
import { formatNames } from "@/lib/formats/keystore/formats";
import type { Examination, ItemView } from "@/lib/formats/views";
import { kindNames, titleOf } from "./item-names";

const ItemSheet = onDemand(() => import("./item-sheet"), "ItemSheet");

type Numbered = ItemView & { position: number };

const columns: Column<Numbered>[] = [
  {
    header: "Item",
    cell: (item) => (
      <NameCell
        name={titleOf(item)}
        detail={kindNames[item.kind] + (item.alias ? ` in ${item.alias}` : "")}
      />
    ),
  },
  {
    header: "Warnings",
    from: "sm",
    cell: (item) =>
      "locked" in item && item.locked ? <Badge>Locked</Badge> : <WarningBadges warnings={item.warnings} />,
  },
  { header: "Expires", cell: (item) => item.kind === "certificate" && <Expiry at={item.notAfter} /> },
];

function Findings({ format, items, warnings }: Examination): ReactNode {
  const [opened, setOpened] = useState<ItemView>();
  return (
    <Section
      title={format ? `A ${formatNames[format]} keystore` : `A file with ${counted(items.length, "item")}`}
    >
      <Warnings warnings={warnings} />
      <Card className="relative overflow-x-auto">
        <Table
          noun="items"
          items={items.map((item, position) => ({ ...item, position }))}
          columns={columns}
          keyOf={(item) => String(item.position)}
          onOpen={setOpened}
        />
      </Card>
      {opened && <ItemSheet item={opened} onClose={() => setOpened(undefined)} />}
    </Section>
  );
}

export function ExamineFile(): ReactNode {
  const [found, setFound] = useState<Examination>();
  const form = useApiForm({
    defaultValues: { file: "", password: "", keyPassword: "" },
    submit({ file, password, keyPassword }: Record<"file" | "password" | "keyPassword", string>) {
      setFound(undefined);
      return call(api.examine.file.$post, {
        json: { file, password: password || undefined, keyPassword: keyPassword || undefined },
      });
    },
    onDone: setFound,
  });
  return (
    <>
      <Form form={form} unsaved={false}>
        <UploadField
          name="file"
          label="File"
          hint="A keystore, certificate, key, request or CRL. Nothing of it is stored."
          onPick={() => form.send()}
        />
        <FieldRow>
          <FilePasswordField name="password" label="Password" optional />
          <FilePasswordField
            name="keyPassword"
            label="Key password"
            optional
            hint="Needed only if a private key's password differs from the store's."
          />
        </FieldRow>
        <FormError />
        <SubmitButton>Examine</SubmitButton>
      </Form>
      {found && <Findings {...found} />}
    </>
  );
}

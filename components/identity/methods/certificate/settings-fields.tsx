"use client";

import { Landmark, Plus, Trash2, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { usePortal } from "@/components/identity/session/use-portal";
import { authorityRoutes, useAuthorities } from "@/components/pki/authorities/use-authorities";
import { UploadField } from "@/components/pki/keystores/upload-fields";
import { IconTile } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { FieldGroup } from "@/components/ui/form/field";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { useField } from "@/components/ui/form/use-field";
import { Menu } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { Row, Rows } from "@/components/ui/rows";
import { FormSection } from "@/components/ui/section";
import { fieldError } from "@/lib/core/errors";
import type { Service } from "@/lib/identity/services/schema";

const trustModes = [
  {
    value: "issuers",
    label: "Trusted issuers",
    hint: "Each account has a distinguished name. A renewed certificate goes on working.",
  },
  {
    value: "pinned",
    label: "Pinned certificates",
    hint: "Each account has one exact certificate, from any issuer or none.",
  },
];

/** A saved issuer has its subject on its first line. */
function captionOf(issuer: string): string {
  return /^(.+=.+)\n-----BEGIN/.exec(issuer)?.[1] ?? "From a file. Its name shows once it is saved.";
}

function FileDialog({ onAdd, onClose }: { onAdd: (file: string) => void; onClose: () => void }): ReactNode {
  const form = useApiForm({
    defaultValues: { file: "" },
    async submit({ file }: { file: string }) {
      if (!file) throw fieldError("file", "Choose or paste a certificate.");
      onAdd(file);
    },
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Trust an outside CA" action="Add" onClose={onClose}>
      <UploadField
        name="file"
        label="Its certificate"
        hint="Every CA in the file is trusted, and so are its subordinate CAs."
      />
    </FormDialog>
  );
}

function IssuersField(): ReactNode {
  const { field, error } = useField("certificate.issuers");
  const [uploading, setUploading] = useState(false);
  const issuers: string[] = field.value;
  const add = (issuer: string): void => field.onChange([...new Set([...issuers, issuer])]);
  const addOwn = useAction(async (name: string) => {
    const { subject, certificate } = await call(authorityRoutes.$get, { param: { name } });
    add(`${subject}\n${certificate}`);
  });
  const own = (useAuthorities().data ?? [])
    .filter(({ status }) => status === "active" || status === "offline")
    .map(({ name }) => ({ label: name, icon: Landmark, onSelect: () => addOwn.mutate(name) }));
  const hint =
    "Use an authority that issues only to people. Once it is listed here, issuing its client certificates needs the permission to invite. Anyone with a copy of its private key can sign in as any member.";
  return (
    <FieldGroup label="Issuers" hint={hint} error={error}>
      <Rows>
        {issuers.length === 0 && <Row title="None yet, so nobody can sign in here" />}
        {issuers.map((issuer) => (
          <Row
            key={issuer}
            lead={<IconTile icon={Landmark} tone="accent" />}
            title={captionOf(issuer)}
            actions={
              <IconButton
                icon={Trash2}
                label={`Remove ${captionOf(issuer)}`}
                onClick={() => field.onChange(issuers.filter((other) => other !== issuer))}
              />
            }
          />
        ))}
      </Rows>
      <div>
        <Menu
          align="start"
          items={[...own, { label: "An outside CA", icon: Upload, onSelect: () => setUploading(true) }]}
        >
          <Button icon={Plus}>Add issuer</Button>
        </Menu>
      </div>
      {uploading && <FileDialog onAdd={add} onClose={() => setUploading(false)} />}
    </FieldGroup>
  );
}

export function CertificateFields(): ReactNode {
  const trust = useWatch<Service, "certificate.trust">({ name: "certificate.trust" });
  const isAsked = usePortal().data?.asksForCertificates ?? true;
  return (
    <FormSection
      title="Certificates"
      description="People link their certificate through an invitation, or you set it on their account."
    >
      {!isAsked && (
        <Notice tone="warning">
          The portal does not ask browsers for a certificate. Start it with{" "}
          <Code>KEYSTEAD_CLIENT_CERTS=optional</Code>.
        </Notice>
      )}
      <RadioCardsField name="certificate.trust" label="Recognise people by" options={trustModes} />
      {trust === "issuers" && <IssuersField />}
    </FormSection>
  );
}

"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { CertificateButtons } from "@/components/pki/inventory/certificate-buttons";
import { Chain } from "@/components/pki/inventory/chain";
import { Warnings } from "@/components/pki/inventory/warnings";
import { NumberField, TextField } from "@/components/ui/form/fields";
import { Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { Section } from "@/components/ui/section";
import type { ExaminedServer } from "@/lib/pki/inventory/examine/schema";
import { splitAddress } from "./split-address";

export function ExamineServer(): ReactNode {
  const [found, setFound] = useState<ExaminedServer>();
  const form = useApiForm({
    defaultValues: { host: "", port: 443, serverName: "" },
    submit({ host, port, serverName }: { host: string; port: number; serverName: string }) {
      setFound(undefined);
      return call(api.examine.server.$post, {
        json: { port, ...splitAddress(host), serverName: serverName || undefined },
      });
    },
    onDone: setFound,
  });
  return (
    <>
      <Form form={form} unsaved={false}>
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-[1fr_auto_1fr]">
          <TextField
            name="host"
            label="Host"
            placeholder="www.example.org"
            hint="The portal's server connects to it, and waits ten seconds."
          />
          <NumberField name="port" label="Port" />
          <TextField
            name="serverName"
            label="Server name"
            optional
            hint="The name to ask for (SNI), if it is not the host."
          />
        </div>
        <FormError />
        <SubmitButton>Examine</SubmitButton>
      </Form>
      {found && (
        <Section title="What it presents" description={`${found.protocol} with ${found.cipher}`}>
          <Warnings warnings={[...found.warnings, ...found.chain.flatMap(({ warnings }) => warnings)]} />
          <Chain
            chain={found.chain}
            actions={(certificate) => <CertificateButtons certificate={certificate} />}
          />
        </Section>
      )}
    </>
  );
}

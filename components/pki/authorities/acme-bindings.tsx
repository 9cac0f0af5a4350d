"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { allPages } from "@/components/api/all-pages";
import { call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { Button, IconButton } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogBody, DialogFooter } from "@/components/ui/dialog";
import { Fact, Facts } from "@/components/ui/facts";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { ShownOnce } from "@/components/ui/shown-once";
import type { CreatedBinding } from "@/lib/pki/acme/schema";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { type AuthorityDialogProps, authorityRoutes } from "./use-authorities";

const bindingRoutes = authorityRoutes["acme-bindings"];

function BindingDialog({ authority: { name, addresses }, onClose }: AuthorityDialogProps): ReactNode {
  const [made, setMade] = useState<CreatedBinding>();
  const form = useApiForm({
    defaultValues: { label: "" },
    submit: (json: { label: string }) => call(bindingRoutes.$post, { param: { name }, json }),
    onDone: setMade,
  });
  if (!made) {
    return (
      <FormDialog form={form} title="Make a binding key" action="Make key" onClose={onClose}>
        <TextField
          name="label"
          label="For"
          placeholder="web-1"
          hint="A label for the ACME account that will use this key."
        />
      </FormDialog>
    );
  }
  const server = `--server '${addresses.acme.replaceAll("'", "%27")}'`;
  return (
    <Dialog
      wide
      title={`The binding key for ${made.label}`}
      description="It is shown only now, and can register one ACME account."
      onClose={onClose}
    >
      <DialogBody>
        <Facts>
          <Fact label="Key ID">
            <CopyField label="Key ID" value={made.id} />
          </Fact>
          <Fact label="HMAC key">
            <ShownOnce label="HMAC key" value={made.key} />
          </Fact>
        </Facts>
        <CodeBlock>{`certbot certonly --standalone ${server} --eab-kid ${made.id} --eab-hmac-key ${made.key} -d HOST`}</CodeBlock>
        <CodeBlock>{`lego ${server} --eab --kid ${made.id} --hmac ${made.key} --email YOU --http -d HOST run`}</CodeBlock>
      </DialogBody>
      <DialogFooter>
        <Button onClick={onClose}>Done</Button>
      </DialogFooter>
    </Dialog>
  );
}

export function AcmeBindings({ authority }: { authority: AuthorityView }): ReactNode {
  const [adding, setAdding] = useState(false);
  const { name } = authority;
  const manages = useCan()("pki:authorities:manage");
  const { data = [] } = useQuery({
    queryKey: ["acme-bindings", name],
    queryFn: () => allPages((query) => call(bindingRoutes.$get, { param: { name }, query })),
  });
  const withdraw = useAction((id: string) => call(bindingRoutes[":id"].$delete, { param: { name, id } }), {
    done: "Key withdrawn",
  });
  const add = manages && (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      Make a key
    </Button>
  );
  return (
    <Section
      title="Binding keys"
      description="For external account binding (EAB). Each key registers one ACME account, and then leaves this list."
      actions={add}
    >
      <Rows>
        {data.length === 0 && <Row title="No unused keys" />}
        {data.map(({ id, label }) => (
          <Row
            key={id}
            title={label}
            detail={id}
            actions={
              manages && (
                <IconButton
                  icon={Trash2}
                  label={`Withdraw the key for ${label}`}
                  onClick={() => withdraw.mutate(id)}
                />
              )
            }
          />
        ))}
      </Rows>
      {adding && <BindingDialog authority={authority} onClose={() => setAdding(false)} />}
    </Section>
  );
}

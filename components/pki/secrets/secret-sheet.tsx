"use client";

import { useQuery } from "@tanstack/react-query";
import { LockKeyhole, Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Expiry } from "@/components/pki/inventory/expiry";
import { Button } from "@/components/ui/button";
import { Code, CodeBlock } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { CopyField } from "@/components/ui/copy-field";
import { Fact, Facts } from "@/components/ui/facts";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Loaded } from "@/components/ui/loaded";
import { Section } from "@/components/ui/section";
import { DeleteButton, Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import { setUrlParams } from "@/components/ui/url-state";
import type { Secret } from "@/lib/pki/secrets/store/schema";
import { EncryptDialog } from "./encrypt-dialog";
import { RecipientStatusAdvice } from "./recipient-status";
import { SecretFields, type SecretNames } from "./secret-fields";

interface SecretProps {
  secret: Secret;
  onClose: () => void;
}

function RenameDialog({ secret: { name, description }, onClose }: SecretProps): ReactNode {
  const form = useApiForm<SecretNames, Secret>({
    defaultValues: { name, description },
    submit: (values, before) =>
      call(api.secrets[":name"].$patch, { param: { name }, json: changesBetween(before, values) }),
    onDone(renamed) {
      onClose();
      setUrlParams({ open: renamed.name });
    },
  });
  return (
    <FormDialog form={form} title={`Edit ${name}`} action="Save" onClose={onClose}>
      <SecretFields />
    </FormDialog>
  );
}

function Actions({ secret, onClose }: SecretProps): ReactNode {
  const confirm = useConfirm();
  const [isRenaming, setRenaming] = useState(false);
  // As it was when the dialog opened, so that a colleague's newer value is not replaced unseen.
  const [replacing, setReplacing] = useState<Secret>();
  const remove = (): void =>
    confirm({
      title: `Delete ${secret.name}?`,
      consequence: "The portal forgets this value for good. Copies of it elsewhere still decrypt.",
      action: "Delete secret",
      done: `Deleted ${secret.name}`,
      run: () => call(api.secrets[":name"].$delete, { param: { name: secret.name } }).then(onClose),
    });
  return (
    <>
      <DeleteButton onClick={remove} />
      <Button icon={Pencil} onClick={() => setRenaming(true)}>
        Edit
      </Button>
      <Button variant="primary" icon={LockKeyhole} onClick={() => setReplacing(secret)}>
        Encrypt again
      </Button>
      {isRenaming && <RenameDialog secret={secret} onClose={() => setRenaming(false)} />}
      {replacing && <EncryptDialog replacing={replacing} onClose={() => setReplacing(undefined)} />}
    </>
  );
}

export function SecretSheet({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const query = useQuery({
    queryKey: ["secret", name],
    queryFn: () => call(api.secrets[":name"].$get, { param: { name } }),
  });
  const { data } = query;
  const footer = useCan()("pki:secrets:manage") && data && <Actions secret={data} onClose={onClose} />;
  return (
    <Sheet title={data?.name ?? name} description={data?.description} onClose={onClose} footer={footer}>
      <Loaded query={query}>
        {(secret) => (
          <>
            <RecipientStatusAdvice state={secret.state} />
            <CopyField label="Kept value" value={secret.value} />
            <Facts>
              <Fact label="Recipient">{secret.recipientTitle}</Fact>
              <Fact label="Fingerprint">
                <Code>{secret.recipient}</Code>
              </Fact>
              <Fact label="Expires">
                <Expiry at={secret.expiresAt} />
              </Fact>
              <Fact label="Encrypted">
                <ExactTime value={secret.encryptedAt} />
              </Fact>
              <Fact label="By">{secret.encryptedBy}</Fact>
            </Facts>
            <Section title="To decrypt it on the host">
              <CodeBlock>
                {`keystead decrypt --key host.key --in "$VALUE"${secret.kind === "file" ? " --outfile FILE" : ""}`}
              </CodeBlock>
            </Section>
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

"use client";

import { FileLock, LockKeyhole } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useAskedAction, useOpenItem } from "@/components/ui/url-state";
import type { Secret } from "@/lib/pki/secrets/store/schema";
import { RecipientStatusBadge } from "./recipient-status";

const EncryptDialog = onDemand(() => import("./encrypt-dialog"), "EncryptDialog");
const SecretSheet = onDemand(() => import("./secret-sheet"), "SecretSheet");

const columns: Column<Secret>[] = [
  {
    header: "Secret",
    cell: ({ name, description, kind }) => (
      <NameCell
        name={name}
        detail={description}
        lead={<IconTile icon={kind === "file" ? FileLock : LockKeyhole} />}
      />
    ),
  },
  { header: "Recipient", from: "sm", className: "wrap-anywhere", cell: (secret) => secret.recipientTitle },
  {
    header: "Encrypted",
    from: "lg",
    className: "text-muted",
    cell: (secret) => <RelativeTime value={secret.encryptedAt} />,
  },
  { header: "State", cell: (secret) => <RecipientStatusBadge state={secret.state} /> },
];

const filters = [
  {
    name: "state",
    label: "State",
    input: filterOptions("Any state", {
      stale: { label: "To encrypt again" },
      current: { label: "Current" },
    }),
  },
];

export function SecretsPage(): ReactNode {
  const [isEncrypting, setEncrypting] = useState(false);
  useAskedAction("add", useCan()("pki:secrets:view"), () => setEncrypting(true));
  const opened = useOpenItem();
  return (
    <Page
      title="Secrets"
      description="Passwords and files, encrypted in your browser for one host. JS7 jobs and the keystead command can read them there."
      actions={
        <Button variant="primary" icon={LockKeyhole} onClick={() => setEncrypting(true)}>
          Encrypt
        </Button>
      }
    >
      <DataList
        noun="secrets"
        path="/secrets"
        load={(query) => call(api.secrets.$get, { query })}
        filters={filters}
        columns={columns}
        keyOf={(secret) => secret.name}
        onOpen={(secret) => opened.open(secret.name)}
        empty={
          <EmptyState icon={LockKeyhole} title="No secrets are kept yet">
            Encrypt a password for a host's certificate to get its <Code>enc:</Code> value. Keep it here, and
            the portal tells you when that host gets a new key.
          </EmptyState>
        }
      />
      {isEncrypting && <EncryptDialog onClose={() => setEncrypting(false)} />}
      {opened.key && <SecretSheet key={opened.key} name={opened.key} onClose={opened.close} />}
    </Page>
  );
}

"use client";

import { Hourglass, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { KeyRow } from "@/components/accounts/key-row";
import { api, call } from "@/components/api/client";
import { signalAcceptedKeys } from "@/components/session/signals";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { ActionsMenu } from "@/components/ui/menu";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import type { Key } from "@/lib/identity/accounts/schema";
import type { Profile } from "@/lib/identity/profile/schema";
import { AddKeyDialog } from "./add-key-dialog";

/** A browser deletes each key that a signal leaves out, so the list is read afresh, never from a cache. */
async function removeKey(id: string): Promise<void> {
  await call(api.me.keys[":id"].$delete, { param: { id } });
  for (const accepted of (await call(api.me.profile.$get)).signals) signalAcceptedKeys(accepted);
}

export function OwnKeys({ profile }: { profile: Profile }): ReactNode {
  const confirm = useConfirm();
  const [adding, setAdding] = useState(false);
  const [renaming, setRenaming] = useState<Key>();

  function remove({ id, name }: Key): void {
    confirm({
      title: `Remove ${name}?`,
      consequence: "It will never sign you in again, and your other sessions that it opened will end.",
      action: "Remove key",
      run: () => removeKey(id),
      done: "Key removed",
    });
  }

  return (
    <Section
      title="Keys"
      description="Keep at least two, so that losing one does not lock you out."
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add key
        </Button>
      }
    >
      <Rows>
        {profile.memberships.flatMap(({ service, keys }) =>
          keys.map((key) => (
            <KeyRow
              key={key.id}
              item={key}
              service={service}
              actions={
                <ActionsMenu
                  name={key.name}
                  items={[
                    { label: "Rename", icon: Pencil, onSelect: () => setRenaming(key) },
                    { label: "Remove", icon: Trash2, danger: true, onSelect: () => remove(key) },
                  ]}
                />
              }
            />
          )),
        )}
        {profile.requests.map(({ service, status }, index) => (
          <Row
            key={index}
            lead={<IconTile icon={Hourglass} tone="warning" />}
            title={`A key for ${service}`}
            detail={
              status === "unconfirmed"
                ? "Waiting for you to open the link in your mail"
                : "Waiting for approval"
            }
          />
        ))}
      </Rows>
      {adding && <AddKeyDialog profile={profile} onClose={() => setAdding(false)} />}
      {renaming && <RenameDialog item={renaming} onClose={() => setRenaming(undefined)} />}
    </Section>
  );
}

function RenameDialog({ item, onClose }: { item: Key; onClose: () => void }): ReactNode {
  const form = useApiForm({
    defaultValues: { name: item.name },
    submit: (json: { name: string }) => call(api.me.keys[":id"].$patch, { param: { id: item.id }, json }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Rename the key" action="Rename" onClose={onClose}>
      <TextField
        name="name"
        label="Name"
        hint="Something that tells it from your others, such as where you keep it."
      />
    </FormDialog>
  );
}

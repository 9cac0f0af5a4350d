"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { AddressStory } from "@/components/identity/accounts/address-story";
import { InviteDialog } from "@/components/identity/accounts/invite-dialog";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { SwitchField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { RelativeTime } from "@/components/ui/time";
import { counted } from "@/lib/core/counted";
import { fieldError } from "@/lib/core/errors";
import type { Account } from "@/lib/identity/accounts/schema";
import type { KeyReplacement, ReplacedKey, ReplacementPreview } from "@/lib/identity/lost-key/schema";
import { keyOption, RevokeTokensField } from "./lost-key-fields";

interface ReplaceKeyProps {
  account: Account;
  /** The one to preselect. */
  keyId: string | null;
  onClose: () => void;
}

export function ReplaceKeyDialog(props: ReplaceKeyProps): ReactNode {
  const { account, onClose } = props;
  const [replaced, setReplaced] = useState<ReplacedKey>();
  const preview = useQuery({
    queryKey: ["replacement-preview", account.name],
    queryFn: () => call(api.accounts[":name"]["replacement-preview"].$get, { param: { name: account.name } }),
    staleTime: "static",
    gcTime: 0,
  });
  if (replaced) return <ReplacedDialog name={account.name} replaced={replaced} onClose={onClose} />;
  // With nothing to remove, only the invitation is left to do.
  if (preview.data?.keys.length === 0) return <InviteDialog account={account} onClose={onClose} />;
  if (preview.data) return <ReplaceForm {...props} preview={preview.data} onDone={setReplaced} />;
  if (!preview.error) return <span hidden aria-busy="true" />;
  return (
    <Dialog title={`Replace a lost key of ${account.name}`} onClose={onClose}>
      <DialogBody>
        <Loaded query={preview}>{() => null}</Loaded>
      </DialogBody>
    </Dialog>
  );
}

function ReplaceForm(
  props: ReplaceKeyProps & { preview: ReplacementPreview; onDone: (replaced: ReplacedKey) => void },
): ReactNode {
  const { account, keyId, preview, onDone, onClose } = props;
  const { keys, email, emailVerified, addressInDoubt } = preview;
  const preselected = keys.find(({ id }) => id === keyId || keys.length === 1);
  const form = useApiForm<KeyReplacement & { id: string }, ReplacedKey>({
    defaultValues: { id: preselected?.id ?? "", send: email !== null && !addressInDoubt, revokeTokens: true },
    submit({ id, ...json }) {
      if (!id) throw fieldError("id", "Choose the one that is lost.");
      return call(api.accounts[":name"].keys[":id"].replace.$post, {
        param: { name: account.name, id },
        json,
      });
    },
    onDone,
  });
  const chosen = keys.find(({ id }) => id === form.watch("id"));
  return (
    <FormDialog
      danger
      form={form}
      title={`Replace a lost key of ${account.name}`}
      description="It is removed now, and its sessions end. They get a link to add a new one, and keep their roles."
      action="Remove and invite"
      blocked={chosen?.current}
      notice={
        chosen?.current ? (
          <Notice tone="warning" title="You are signed in with it">
            Add another passkey or security key on your profile, and then remove this one there.
          </Notice>
        ) : (
          addressInDoubt && (
            <Notice tone="warning" title="This account has just changed its own address">
              Whoever has the lost key could have done that. Ask the owner before you mail the link there.
            </Notice>
          )
        )
      }
      onClose={onClose}
    >
      <RadioCardsField stacked name="id" label="Lost passkey or security key" options={keys.map(keyOption)} />
      <RevokeTokensField lost={chosen} />
      {email ? (
        <SwitchField
          name="send"
          label={`Mail the link to ${email}`}
          hint={
            <>
              {!emailVerified && "This address is not verified. "}
              <AddressStory {...preview} />
            </>
          }
        />
      ) : (
        <p className="text-muted text-xs">They have no mail address, so you pass the link on yourself.</p>
      )}
    </FormDialog>
  );
}

function ReplacedDialog({
  name,
  replaced,
  onClose,
}: {
  name: string;
  replaced: ReplacedKey;
  onClose: () => void;
}): ReactNode {
  const { link, expiresAt, mailedTo, canSend, revokedTokens } = replaced;
  const revoked = revokedTokens > 0 ? `, with ${counted(revokedTokens, "API token")}` : "";
  return (
    <Dialog
      title={`Invitation for ${name}`}
      description={`The lost key is removed${revoked}. Whoever has this link can sign in to the account.`}
      onClose={onClose}
    >
      <DialogBody>
        <ShownOnce label="Invitation link" value={link} />
        <p className="text-muted text-xs">
          It is shown only now, and expires <RelativeTime value={expiresAt} />.
          {mailedTo && canSend && ` A link is also on its way to ${mailedTo}.`}
        </p>
        {mailedTo && !canSend && (
          <Notice tone="warning">The portal has no mail connection, so pass this link on yourself.</Notice>
        )}
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}

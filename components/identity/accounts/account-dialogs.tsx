"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Code } from "@/components/ui/code";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { setUrlParams } from "@/components/ui/url-state";
import type { Account, AccountChanges, RenamePreview } from "@/lib/identity/accounts/schema";
import { traitsOf } from "@/lib/identity/shared";

interface AccountDialogProps {
  account: Account;
  onClose: () => void;
}

function change({ name }: Account, json: AccountChanges): Promise<Account> {
  return call(api.accounts[":name"].$patch, { param: { name }, json });
}

export function AddressDialog({ account, onClose }: AccountDialogProps): ReactNode {
  const form = useApiForm<AccountChanges>({
    defaultValues: { email: account.email, emailVerified: account.emailVerified },
    submit: ({ email, emailVerified }) =>
      change(account, { email, emailVerified: Boolean(email) && emailVerified }),
    done: "Address saved",
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Mail address of ${account.name}`} action="Save" onClose={onClose}>
      {/* A mark is for one address, so it does not pass to the next unasked. */}
      <div onChange={() => form.setValue("emailVerified", false)}>
        <TextField
          name="email"
          label="Mail address"
          type="email"
          optional
          empty={null}
          hint={account.email && "If you change it, the old address is told."}
        />
      </div>
      <SwitchField
        name="emailVerified"
        label="Mark as verified"
        disabled={!form.watch("email")}
        hint="Only if you are sure that it is theirs: applications trust it, and lost-key links go there. The audit log records this."
      />
    </FormDialog>
  );
}

export function DisplayNameDialog({ account, onClose }: AccountDialogProps): ReactNode {
  const form = useApiForm<AccountChanges>({
    defaultValues: { displayName: account.displayName },
    submit: (values) => change(account, values),
    done: "Display name saved",
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={`Display name of ${account.name}`} action="Save" onClose={onClose}>
      <TextField
        name="displayName"
        label="Display name"
        optional
        empty={null}
        autoCapitalize="words"
        hint="Such as their full name. Applications get it too. They can change it themselves."
      />
    </FormDialog>
  );
}

function RenameEffects({ account, preview }: { account: Account; preview: RenamePreview }): ReactNode {
  const { refusal, applications } = preview;
  if (refusal) return <Notice tone="warning">{refusal}</Notice>;
  const directories = account.memberships.filter((membership) => traitsOf(membership).linksByName);
  return (
    <>
      {applications.length > 0 && (
        <Notice tone="warning" title="Applications that go by name will see a different person">
          <p>
            {account.name} can open <strong>{applications.map(({ name }) => name).join(", ")}</strong>.
          </p>
          <p className="mt-1">
            One that goes by the OpenID Connect <Code>sub</Code> is not affected. In one that goes by{" "}
            <Code>preferred_username</Code> or forward auth's account header, rename the user too. Otherwise
            they get whatever the new name has there, and the next holder of the old name gets their data.
          </p>
        </Notice>
      )}
      <ul className="list-disc space-y-1 pl-4 text-muted">
        <li>Their sessions, passkeys, security keys, passwords and API tokens keep working.</li>
        <li>
          Where a login asks for the account name, they must type the new one.{" "}
          {account.email ? (
            "They get a mail about it."
          ) : (
            <strong className="text-ink">They have no mail address, so tell them.</strong>
          )}
        </li>
        {directories.map(({ service }) => (
          <li key={service}>In {service} they go on signing in with the name that they have there.</li>
        ))}
        {applications.length === 0 && <li>None of their roles opens an application.</li>}
      </ul>
    </>
  );
}

export function RenameAccountDialog({ account, onClose }: AccountDialogProps): ReactNode {
  const preview = useQuery({
    queryKey: ["rename-preview", account.name],
    queryFn: () => call(api.accounts[":name"]["rename-preview"].$get, { param: { name: account.name } }),
    staleTime: "static",
    gcTime: 0,
  });
  const form = useApiForm<AccountChanges, Account>({
    defaultValues: { name: account.name },
    submit: (values) => change(account, values),
    done: ({ name }) => `Renamed to ${name}`,
    onDone({ name }) {
      onClose();
      setUrlParams({ open: name });
    },
  });
  return (
    <FormDialog
      form={form}
      title={`Rename ${account.name}`}
      action="Rename"
      blocked={preview.data?.refusal !== null}
      onClose={onClose}
    >
      <TextField name="name" label="Account name" />
      <Loaded query={preview}>{(loaded) => <RenameEffects account={account} preview={loaded} />}</Loaded>
    </FormDialog>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { LifeBuoy, Pencil } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { PageLink } from "@/components/shell/page-link";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { DeleteButton, Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import { setUrlParams } from "@/components/ui/url-state";
import type { Account, AccountChanges } from "@/lib/identity/accounts/schema";
import { EffectivePermissions } from "./effective-permissions";
import { InviteButton } from "./invite-button";
import { JoinServiceButton } from "./join-service";
import { MailAddress } from "./mail-address";
import { Membership } from "./membership";
import { CannotSignIn } from "./remedy";

const ReplaceKeyDialog = onDemand(
  () => import("@/components/identity/lost-key/replace-key-dialog"),
  "ReplaceKeyDialog",
);

function change({ name }: Account, json: AccountChanges): Promise<Account> {
  return call(api.accounts[":name"].$patch, { param: { name }, json });
}

export function AccountSheet({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const can = useCan();
  const query = useQuery({
    queryKey: ["account", name],
    queryFn: () => call(api.accounts[":name"].$get, { param: { name } }),
  });
  const manages = can("identity:accounts:manage");
  const replaces = manages && can("identity:accounts:invite");
  const params = useSearchParams();
  const footer = query.data && (manages || can("identity:accounts:invite")) && (
    <>
      {manages && <AccessButtons account={query.data} onDeleted={onClose} />}
      <InviteButton account={query.data} />
    </>
  );
  return (
    <Sheet title={query.data?.name ?? name} onClose={onClose} footer={footer}>
      <Loaded query={query}>
        {(account) => (
          <>
            <CannotSignIn account={account} />
            <Facts>
              <Fact label="Status">
                <span className="flex gap-1">
                  {account.disabled && <Badge tone="danger">Disabled</Badge>}
                  {account.blocked && <Badge tone="danger">On the blocklist</Badge>}
                  {!account.disabled && !account.blocked && (
                    <Badge tone={account.obstacle ? "warning" : "success"}>
                      {account.obstacle ? "Enabled" : "Active"}
                    </Badge>
                  )}
                </span>
              </Fact>
              <Fact label="Account name">
                <span className="flex items-center gap-1">
                  {account.name}
                  <EditButton account={account} field="name" label="Rename the account" />
                </span>
              </Fact>
              <Fact label="Display name">
                <span className="flex items-center gap-1">
                  {account.displayName ?? <span className="text-muted">None</span>}
                  <EditButton account={account} field="displayName" label="Change the display name" />
                </span>
              </Fact>
              <Fact label="Mail address">
                <span className="flex items-center gap-1">
                  <MailAddress {...account} />
                  <EditButton account={account} field="email" label="Change the address" />
                </span>
              </Fact>
              <Fact label="Created">
                <ExactTime value={account.createdAt} />
              </Fact>
              <Fact label="Last sign-in">
                {account.lastSignInAt ? <ExactTime value={account.lastSignInAt} /> : "Never"}
              </Fact>
              <Fact label="Activity">
                {can("identity:logins:view") && (
                  <PageLink href={`/sign-ins?${new URLSearchParams({ account: account.name })}`}>
                    Sessions, history and tokens
                  </PageLink>
                )}
              </Fact>
            </Facts>
            {replaces && account.memberships.some(({ keys }) => keys.length > 0) && (
              <Button icon={LifeBuoy} onClick={() => setUrlParams({ do: "replace-key" })}>
                Replace lost key
              </Button>
            )}
            {replaces && params.get("do") === "replace-key" && (
              <ReplaceKeyDialog
                account={account}
                keyId={params.get("key")}
                onClose={() => setUrlParams({ do: null, key: null })}
              />
            )}
            {account.memberships.map((membership) => (
              <Membership key={membership.service} account={account} {...membership} />
            ))}
            {manages && <JoinServiceButton account={account} />}
            <EffectivePermissions name={account.name} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

const dialogs = {
  name: onDemand(() => import("./account-dialogs"), "RenameAccountDialog"),
  displayName: onDemand(() => import("./account-dialogs"), "DisplayNameDialog"),
  email: onDemand(() => import("./account-dialogs"), "AddressDialog"),
};

function EditButton({
  account,
  field,
  label,
}: {
  account: Account;
  field: keyof typeof dialogs;
  label: string;
}): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan()("identity:accounts:manage")) return null;
  const Dialog = dialogs[field];
  return (
    <>
      <IconButton label={label} icon={Pencil} className="-my-1" onClick={() => setOpen(true)} />
      {open && <Dialog account={account} onClose={() => setOpen(false)} />}
    </>
  );
}

function AccessButtons({ account, onDeleted }: { account: Account; onDeleted: () => void }): ReactNode {
  const { name } = account;
  const confirm = useConfirm();
  const enable = useAction(() => change(account, { disabled: false }), { done: `Enabled ${name}` });

  function disable(): void {
    confirm({
      title: `Disable ${name}?`,
      consequence: "Their sessions end now, and they cannot sign in until the account is enabled again.",
      action: "Disable account",
      run: () => change(account, { disabled: true }),
      done: `Disabled ${name}`,
    });
  }

  function remove(): void {
    confirm({
      title: `Delete ${name}?`,
      consequence:
        "Their passkeys, security keys and other sign-ins, and their roles, sessions and invitations will be lost for good. The audit log keeps what they did.",
      action: "Delete account",
      run: () => call(api.accounts[":name"].$delete, { param: { name } }).then(onDeleted),
      done: `Deleted ${name}`,
    });
  }

  return (
    <>
      <DeleteButton onClick={remove} />
      <Button busy={enable.isPending} onClick={account.disabled ? () => enable.mutate() : disable}>
        {account.disabled ? "Enable" : "Disable"}
      </Button>
    </>
  );
}

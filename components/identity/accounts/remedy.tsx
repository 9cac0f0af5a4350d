"use client";

import type { ReactNode } from "react";
import { useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { serviceHref } from "@/components/identity/services/use-services";
import { useCan } from "@/components/identity/session/me";
import { Button, ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import type { Permission } from "@/lib/core/permissions/tree";
import type { Account } from "@/lib/identity/accounts/schema";
import type { Obstacle } from "@/lib/identity/sign-in/schema";

const InviteDialog = onDemand(() => import("./invite-dialog"), "InviteDialog");
const RolesDialog = onDemand(() => import("./roles-dialog"), "RolesDialog");

interface RemedyProps {
  account: Account;
  obstacle: Obstacle;
}

/** The button that removes an obstacle to signing in, for someone who may press it. */
export function Remedy({ account, obstacle: { code, service } }: RemedyProps): ReactNode {
  const can = useCan();
  const [open, setOpen] = useState(false);
  const param = { name: account.name };
  const enable = useAction(() => call(api.accounts[":name"].$patch, { param, json: { disabled: false } }), {
    done: `Enabled ${account.name}`,
  });
  const unblock = useAction(() => call(api.blocklist[":name"].$delete, { param }), {
    done: `Unblocked ${account.name}`,
  });
  const close = (): void => setOpen(false);
  const button = (needed: Permission, label: string, onClick = (): void => setOpen(true)): ReactNode =>
    can(needed) && (
      <Button size="small" busy={enable.isPending || unblock.isPending} onClick={onClick}>
        {label}
      </Button>
    );

  switch (code) {
    case "disabled":
      return button("identity:accounts:manage", "Enable account", () => enable.mutate());
    case "blocked":
      return button("identity:accounts:manage", "Unblock", () => unblock.mutate());
    case "no_role":
      return (
        <>
          {button("identity:accounts:manage", "Give a role")}
          {open && service && <RolesDialog account={account} service={service} onClose={close} />}
        </>
      );
    case "no_credential":
    case "not_accepted":
      return (
        <>
          {button(
            "identity:accounts:invite",
            code === "not_accepted" ? "Invite to replace it" : `Invite to ${service}`,
          )}
          {open && <InviteDialog account={account} service={service} onClose={close} />}
        </>
      );
    case "service_settings":
      return (
        can("identity:services:view") && (
          <ButtonLink size="small" href={service ? serviceHref({ name: service }) : "/identity-services"}>
            Open the service
          </ButtonLink>
        )
      );
  }
}

export function CannotSignIn({ account }: { account: Account }): ReactNode {
  if (!account.obstacle) return null;
  return (
    <Notice tone="warning" title="Cannot sign in">
      <p>{account.obstacle.message}</p>
      <div className="mt-2 empty:hidden">
        <Remedy account={account} obstacle={account.obstacle} />
      </div>
    </Notice>
  );
}

/** For a key's row. Where the whole account has the same obstacle, the notice above has the button. */
export function remedyFor(account: Account, { obstacle }: { obstacle: Obstacle | null }): ReactNode {
  return (
    obstacle &&
    obstacle.message !== account.obstacle?.message && <Remedy account={account} obstacle={obstacle} />
  );
}

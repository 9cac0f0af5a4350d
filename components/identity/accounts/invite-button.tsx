"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { useAskedAction } from "@/components/ui/url-state";
import type { Account } from "@/lib/identity/accounts/schema";

const InviteDialog = onDemand(() => import("./invite-dialog"), "InviteDialog");

/** Invites a new person or, given an account, its owner to add a credential. Hidden from those who may not. */
export function InviteButton({ account }: { account?: Account }): ReactNode {
  const [open, setOpen] = useState(false);
  useAskedAction("invite", !account, () => setOpen(true));
  if (!useCan()("identity:accounts:invite")) return null;
  return (
    <>
      <Button variant={account ? "secondary" : "primary"} icon={UserPlus} onClick={() => setOpen(true)}>
        {account ? "Invite to add a sign-in" : "Invite"}
      </Button>
      {open && <InviteDialog account={account} onClose={() => setOpen(false)} />}
    </>
  );
}

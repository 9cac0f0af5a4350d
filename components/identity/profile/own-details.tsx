"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { MailAddress } from "@/components/identity/accounts/mail-address";
import { useCan, useMe } from "@/components/identity/session/me";
import { Badges } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Card } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import type { PendingAddress } from "@/lib/identity/addresses/schema";
import type { Profile } from "@/lib/identity/profile/schema";

const dialogs = {
  displayName: onDemand(() => import("./own-details-dialogs"), "OwnDisplayNameDialog"),
  email: onDemand(() => import("./own-details-dialogs"), "OwnAddressDialog"),
};

function MailLinkButton({
  email,
  done,
  children,
}: {
  email: string;
  done?: string;
  children: string;
}): ReactNode {
  const send = useAction(() => call(api.me.email.$post, { json: { email } }), { done });
  return (
    <Button size="small" busy={send.isPending} onClick={() => send.mutate()}>
      {children}
    </Button>
  );
}

function PendingNotice({ email, expiresAt, canSend }: PendingAddress): ReactNode {
  const connects = useCan()("mail:connections:view", "mail:connections:manage");
  const withdraw = useAction(() => call(api.me.email.confirmation.$delete), {
    done: "The link no longer works",
  });
  return (
    <Notice
      tone={canSend ? "info" : "warning"}
      title={canSend ? `Open the link in the mail to ${email}` : `The mail to ${email} cannot be sent yet`}
      action={
        <div className="flex gap-2">
          {canSend && (
            <MailLinkButton email={email} done="Another link is on its way">
              Resend
            </MailLinkButton>
          )}
          {!canSend && connects && (
            <ButtonLink size="small" href="/mail-connections">
              Set up mail
            </ButtonLink>
          )}
          <Button size="small" busy={withdraw.isPending} onClick={() => withdraw.mutate()}>
            Withdraw link
          </Button>
        </div>
      }
    >
      {canSend ? (
        <>
          It works in any browser, and expires <RelativeTime value={expiresAt} />.
        </>
      ) : (
        "The portal has no mail connection. An administrator can add one, or set and verify your address by hand."
      )}
    </Notice>
  );
}

function Editable({ children, actions }: { children: ReactNode; actions: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 pb-1.5">
      <div className="min-w-0 flex-1 basis-40">{children}</div>
      <div className="-my-1 flex gap-2">{actions}</div>
    </div>
  );
}

export function OwnDetails({ profile }: { profile: Profile }): ReactNode {
  const { roles } = useMe();
  const [editing, setEditing] = useState<keyof typeof dialogs>();
  const Dialog = editing && dialogs[editing];
  const { displayName, email, emailVerified, pendingEmail } = profile;
  function editButton(field: keyof typeof dialogs, what: string): ReactNode {
    const verb = profile[field] ? "Change" : "Add";
    return (
      <Button size="small" aria-label={`${verb} ${what}`} onClick={() => setEditing(field)}>
        {verb}
      </Button>
    );
  }
  return (
    <Card className="space-y-4 p-4">
      <Facts>
        <Fact label="Account">{profile.name}</Fact>
        <Fact label="Display name">
          <Editable actions={editButton("displayName", "your display name")}>
            {displayName ?? <span className="text-muted">None</span>}
          </Editable>
        </Fact>
        <Fact label="Mail address">
          <Editable
            actions={
              <>
                {email && !emailVerified && !pendingEmail && (
                  <MailLinkButton email={email}>Verify</MailLinkButton>
                )}
                {editButton("email", "your address")}
              </>
            }
          >
            <MailAddress {...profile} />
            {!emailVerified && (
              <p className="text-muted text-xs">"Lost your key?" works only with a verified address.</p>
            )}
          </Editable>
        </Fact>
        <Fact label="Roles now">
          <Badges names={roles} />
        </Fact>
      </Facts>
      {pendingEmail && <PendingNotice {...pendingEmail} />}
      {Dialog && <Dialog profile={profile} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}

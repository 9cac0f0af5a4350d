"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { CredentialRow } from "@/components/identity/accounts/credential-row";
import { KeyRow } from "@/components/identity/accounts/key-row";
import { MailAddress } from "@/components/identity/accounts/mail-address";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { Sheet } from "@/components/ui/sheet";
import { ExactTime, RelativeTime } from "@/components/ui/time";
import type { Registration } from "@/lib/identity/registrations/schema";
import { Decisions } from "./decisions";
import { isOpen, StatusBadge } from "./status-badge";

export function RegistrationSheet({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const decides = useCan()("identity:registrations:approve");
  const query = useQuery({
    queryKey: ["registration", id],
    queryFn: () => call(api.registrations[":id"].$get, { param: { id } }),
  });
  return (
    <Sheet
      title={query.data ? `Request from ${query.data.account}` : "Request"}
      onClose={onClose}
      footer={decides && query.data && <Decisions requests={[query.data]} onDone={onClose} />}
    >
      <Loaded query={query}>{(request) => <Details request={request} />}</Loaded>
    </Sheet>
  );
}

function Details({ request }: { request: Registration }): ReactNode {
  const replaces = useCan()("identity:accounts:view", "identity:accounts:manage", "identity:accounts:invite");
  return (
    <>
      {request.nameTaken && (
        <Notice
          tone="warning"
          title="This name is someone else's"
          action={
            replaces && (
              <ButtonLink
                size="small"
                href={`/accounts?${new URLSearchParams({ open: request.account, do: "replace-key" })}`}
              >
                Replace lost key
              </ButtonLink>
            )
          }
        >
          The request cannot be approved. If the account's owner has lost their passkey or security key,
          replace it on their account.
        </Notice>
      )}
      {request.refusal && !request.nameTaken && (
        <Notice tone="warning" title="You cannot approve this request">
          {request.refusal}
        </Notice>
      )}
      {request.recovery && isOpen(request) && (
        <Notice tone="warning" title="This is a recovery">
          It came from a "Lost your key?" link. Ask {request.account}, by phone or in person, whether it was
          them.
        </Notice>
      )}
      {request.existingAccount && !request.recovery && (
        <Notice tone="info">
          Whoever asked had signed in to this account, or passed the first step of its login.
        </Notice>
      )}
      <Facts>
        <Fact label="Status">
          <span className="flex flex-wrap gap-1">
            <StatusBadge request={request} />
            {request.recovery && <Badge tone="warning">Recovery</Badge>}
          </span>
        </Fact>
        <Fact label="Display name">{request.displayName}</Fact>
        <Fact label="Mail address">
          <MailAddress email={request.email} emailVerified={request.emailVerified} />
        </Fact>
        <Fact label="Service">{request.service}</Fact>
        <Fact label="Requested">
          <ExactTime value={request.createdAt} />
        </Fact>
        <Fact label="From">{request.address}</Fact>
        <Fact label="Comes back">
          {request.deferredUntil && <RelativeTime value={request.deferredUntil} />}
        </Fact>
        <Fact label="Expires">{isOpen(request) && <RelativeTime value={request.expiresAt} />}</Fact>
        <Fact label="Decided">{request.decidedAt && <ExactTime value={request.decidedAt} />}</Fact>
        <Fact label="Decided by">{request.decidedBy}</Fact>
        <Fact label="Reason">{request.reason}</Fact>
      </Facts>
      {request.proof && (
        <Section title="Asked for">
          <Rows>
            <CredentialRow item={request.proof} type={request.type} />
          </Rows>
        </Section>
      )}
      {request.key && (
        <Section
          title="Passkey or security key"
          description="Without attestation, Keystead cannot verify its make or kind."
        >
          <Rows>
            <KeyRow item={request.key} />
          </Rows>
        </Section>
      )}
    </>
  );
}

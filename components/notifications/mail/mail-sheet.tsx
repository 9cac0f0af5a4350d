"use client";

import { useQuery } from "@tanstack/react-query";
import { Download, ExternalLink, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { download } from "@/components/api/download";
import { send } from "@/components/api/send";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { PageLink } from "@/components/shell/page-link";
import { Button, ButtonLink } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { CopyField } from "@/components/ui/copy-field";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { DeleteButton, Sheet } from "@/components/ui/sheet";
import { ExactTime, RelativeTime } from "@/components/ui/time";
import type { OpenedMail } from "@/lib/notifications/mail/outbox/schema";
import { DEFAULT_CONNECTION } from "@/lib/notifications/shared";
import { MailPreview } from "./mail-preview";
import { isBeingSent, MailStateBadge } from "./mail-state";

export function MailSheet({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const mail = useQuery({
    queryKey: ["mail", id],
    queryFn: () => call(api.outbox[":id"].$get, { param: { id } }),
    refetchInterval: ({ state }) => (state.data && isBeingSent(state.data) ? 1500 : false),
  });
  return (
    <Sheet
      wide
      title={mail.data?.subject ?? "Mail"}
      onClose={onClose}
      footer={mail.data && <MailActions mail={mail.data} onDeleted={onClose} />}
    >
      <Loaded query={mail}>
        {(loaded) => (
          <>
            <Delivery mail={loaded} />
            <Content mail={loaded} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

function Delivery({ mail }: { mail: OpenedMail }): ReactNode {
  const usesDefault = mail.connection === DEFAULT_CONNECTION;
  return (
    <>
      <Facts>
        <Fact label="State">
          <MailStateBadge state={mail.state} />
        </Fact>
        <Fact label="To">{mail.recipients.join(", ")}</Fact>
        <Fact label="Written">
          <ExactTime value={mail.createdAt} />
        </Fact>
        <Fact label="Sent">{mail.sentAt && <ExactTime value={mail.sentAt} />}</Fact>
        <Fact label="Connection">{usesDefault ? "The default" : mail.connection}</Fact>
        <Fact label="Attempts">{mail.attempts > 0 && mail.attempts}</Fact>
        <Fact label="Next attempt">{mail.nextAttemptAt && <RelativeTime value={mail.nextAttemptAt} />}</Fact>
      </Facts>
      {mail.error && (
        <Notice
          tone="warning"
          title={mail.state === "sent" ? "The server's answer" : "The last attempt failed"}
        >
          {mail.error}
        </Notice>
      )}
      {mail.state === "waiting" && !mail.hasConnection && (
        <Notice tone="info">
          It is sent as soon as there is a <PageLink href="/mail-connections">mail connection</PageLink>
          {!usesDefault && (
            <>
              {" "}
              named <Code>{mail.connection}</Code>
            </>
          )}
          .
        </Notice>
      )}
    </>
  );
}

function Content({ mail: { id, content, state, needsFreshSignIn } }: { mail: OpenedMail }): ReactNode {
  // This route refuses a stale session, which brings up the prompt. Afterwards the sheet is read again.
  const unlock = useAction(() => send(`/api/v1/outbox/${id}/eml`));
  if (needsFreshSignIn) {
    return (
      <Notice tone="info">
        <p className="mb-2">
          This mail contains an invitation link. To read it, you need a sign-in from the last five minutes.
        </p>
        <Button size="small" busy={unlock.isPending} onClick={() => unlock.mutate()}>
          Sign in to read it
        </Button>
      </Notice>
    );
  }
  if (!content) {
    return (
      <Notice>
        {state === "sent"
          ? "The text was erased after sending, since mails can contain links that give access."
          : "This mail contains a link that gives access. Only people who may create such a link can read it."}
      </Notice>
    );
  }
  const link = content.text
    .match(/https?:\/\/\S+\?token=[\w.~-]+/g)
    ?.find((found) => found.startsWith(`${window.location.origin}/`));
  const open = link && (
    <ButtonLink href={link} target="_blank" size="small" icon={ExternalLink}>
      Open
    </ButtonLink>
  );
  return (
    <>
      {link && (
        <Section
          title="Its link"
          description="Pass this link on to the recipient. It works like the mailed link, but does not verify their address."
          actions={open}
        >
          <CopyField label="The mail's link" value={link} />
        </Section>
      )}
      <MailPreview mail={content} />
    </>
  );
}

function MailActions({ mail, onDeleted }: { mail: OpenedMail; onDeleted: () => void }): ReactNode {
  const manages = useCan()("mail:outbox:manage");
  const confirm = useConfirm();
  // A mail from before there was a default connection goes only when someone says so.
  const canLeave = mail.state === "waiting" && mail.hasConnection;
  const param = { id: mail.id };
  const save = useAction(() => download(`/outbox/${mail.id}/eml`));
  const retry = useAction(() => call(api.outbox[":id"].retry.$post, { param }), { done: "Sending again" });

  function remove(): void {
    confirm({
      title: "Delete this mail?",
      consequence:
        mail.state === "sent"
          ? "The record of its delivery will be lost."
          : `It will never reach ${mail.recipients.join(", ")}.`,
      action: "Delete mail",
      run: () => call(api.outbox[":id"].$delete, { param }).then(onDeleted),
      done: "Mail deleted",
    });
  }

  return (
    <>
      {manages && <DeleteButton onClick={remove} />}
      {mail.readable && (
        <Button icon={Download} busy={save.isPending} onClick={() => save.mutate()}>
          Download .eml
        </Button>
      )}
      {manages && (mail.state === "retrying" || mail.state === "failed" || canLeave) && (
        <Button variant="primary" icon={RotateCw} busy={retry.isPending} onClick={() => retry.mutate()}>
          {canLeave ? "Send now" : "Retry now"}
        </Button>
      )}
    </>
  );
}

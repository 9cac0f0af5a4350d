"use client";

import { Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Row } from "@/components/ui/rows";
import type { Profile } from "@/lib/identity/profile/schema";

/** A credential that awaits approval. */
export function OwnRequest({ id, service, status, recovery }: Profile["requests"][number]): ReactNode {
  const confirm = useConfirm();
  function cancel(): void {
    confirm({
      title: `Cancel the request for ${service}?`,
      consequence: "Nobody will be able to sign in with what was registered.",
      action: "Cancel request",
      run: () => call(api.me.requests[":id"].$delete, { param: { id } }),
      done: "Request cancelled",
    });
  }
  const waiting =
    status === "unconfirmed" ? "Waiting for you to open the link in your mail" : "Waiting for approval";
  return (
    <Row
      lead={<IconTile icon={Hourglass} tone="warning" />}
      title={`A sign-in for ${service}`}
      badges={recovery && <Badge tone="warning">Recovery</Badge>}
      detail={
        recovery
          ? `${waiting}. It came from a "Lost your key?" link: cancel it if that was not you.`
          : waiting
      }
      actions={
        <Button size="small" onClick={cancel}>
          Cancel request
        </Button>
      }
    />
  );
}

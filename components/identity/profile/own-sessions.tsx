"use client";

import { Monitor } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { Badge, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import type { Profile } from "@/lib/identity/profile/schema";
import { describeBrowser } from "./describe-browser";

export function OwnSessions({ sessions }: Pick<Profile, "sessions">): ReactNode {
  const end = useAction((id: string) => call(api.me.sessions[":id"].$delete, { param: { id } }), {
    done: "Session ended",
  });
  return (
    <Section title="Sessions" description="End any that you do not recognise.">
      <Rows>
        {sessions.map(({ id, current, userAgent, address, services, signedInAt, lastSeenAt }) => (
          <Row
            key={id}
            lead={<IconTile icon={Monitor} />}
            title={describeBrowser(userAgent)}
            badges={current && <Badge tone="accent">This session</Badge>}
            detail={
              <>
                {address && `${address} · `}Signed in <RelativeTime value={signedInAt} /> through{" "}
                {services.join(" and ")} · Active <RelativeTime value={lastSeenAt} />
              </>
            }
            actions={
              !current && (
                <Button
                  size="small"
                  busy={end.isPending && end.variables === id}
                  onClick={() => end.mutate(id)}
                >
                  End session
                </Button>
              )
            }
          />
        ))}
      </Rows>
    </Section>
  );
}

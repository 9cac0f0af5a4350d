"use client";

import { useQuery } from "@tanstack/react-query";
import { RefreshCw, ShieldAlert, Signature } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { Badge, IconTile } from "@/components/ui/badge";
import { useConfirm } from "@/components/ui/confirm";
import { ActionsMenu } from "@/components/ui/menu";
import { ErrorNotice } from "@/components/ui/notice";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";

const states = {
  signing: { label: "Signs", tone: "success", time: "Since" },
  next: { label: "Next", tone: "info", time: "Takes over" },
  retired: { label: "Retired", tone: "neutral", time: "Leaves the JWKS" },
} as const;

const rotate = (withdraw: boolean): Promise<unknown> =>
  call(api["signing-keys"].$post, { json: { withdraw } });

function KeysMenu(): ReactNode {
  const confirm = useConfirm();
  const gently = useAction(() => rotate(false), { done: "A new key signs now" });

  function withdraw(): void {
    confirm({
      title: "Withdraw all signing keys?",
      consequence:
        "A new key signs at once. Applications stop accepting the old ones when they next fetch the keys.",
      action: "Withdraw keys",
      run: () => rotate(true),
      done: "A new key signs now",
    });
  }

  return (
    <ActionsMenu
      name="the signing keys"
      items={[
        { label: "Rotate now", icon: RefreshCw, onSelect: () => gently.mutate() },
        { label: "Withdraw after a leak", icon: ShieldAlert, danger: true, onSelect: withdraw },
      ]}
    />
  );
}

/** There are none until an application first asks. */
export function SigningKeys(): ReactNode {
  const manages = useCan()("applications:manage");
  const { data, error } = useQuery({
    queryKey: ["signing-keys"],
    queryFn: () => call(api["signing-keys"].$get),
  });
  if (!data?.items.length) return <ErrorNotice error={error} />;
  return (
    <Section
      title="Signing keys"
      description="They sign ID tokens, and rotate by themselves every 90 days."
      actions={manages && <KeysMenu />}
    >
      <Rows>
        {data.items.map(({ id, state, signsFrom, publishedUntil }) => (
          <Row
            key={id}
            lead={<IconTile icon={Signature} />}
            title={<span className="font-mono text-xs">{id}</span>}
            badges={<Badge tone={states[state].tone}>{states[state].label}</Badge>}
            detail={
              <>
                {states[state].time} <RelativeTime value={publishedUntil ?? signsFrom} />
              </>
            }
          />
        ))}
      </Rows>
    </Section>
  );
}

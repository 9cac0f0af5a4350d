import { Fingerprint, RefreshCw, Usb } from "lucide-react";
import type { ReactNode } from "react";
import { Badge, IconTile } from "@/components/ui/badge";
import { Row } from "@/components/ui/rows";
import { RelativeTime } from "@/components/ui/time";
import type { Key } from "@/lib/identity/accounts/schema";
import type { Obstacle } from "@/lib/identity/sign-in/schema";

interface KeyRowProps {
  item: Key;
  service?: string;
  remedy?: ReactNode;
  actions?: ReactNode;
}

export function AddedAndUsed({ createdAt, lastUsedAt }: Pick<Key, "createdAt" | "lastUsedAt">): ReactNode {
  return (
    <>
      Added <RelativeTime value={createdAt} /> · {lastUsedAt ? "Last used " : "Never used"}
      {lastUsedAt && <RelativeTime value={lastUsedAt} />}
    </>
  );
}

export function WhyNot({
  obstacle,
  children,
}: {
  obstacle: Obstacle | null;
  children: ReactNode;
}): ReactNode {
  if (!obstacle) return null;
  return (
    <div className="mt-1.5 flex flex-wrap items-center gap-x-3 gap-y-1.5 text-ink">
      {obstacle.message}
      {children}
    </div>
  );
}

export function KeyRow({ item, service, remedy, actions }: KeyRowProps): ReactNode {
  const builtIn = item.synced || item.transports.includes("internal");
  const facts = [service, item.authenticator !== item.name && item.authenticator].filter(Boolean);
  return (
    <Row
      lead={<IconTile icon={builtIn ? Fingerprint : Usb} />}
      title={item.name}
      badges={
        <>
          {item.synced ? (
            <Badge tone="info" icon={RefreshCw}>
              {item.backedUp ? "Synced" : "Can be synced"}
            </Badge>
          ) : (
            <Badge>Not synced</Badge>
          )}
          {item.obstacle && <Badge tone="danger">Cannot sign in</Badge>}
        </>
      }
      detail={
        <>
          {facts.map((fact) => `${fact} · `)}
          <AddedAndUsed {...item} />
          <WhyNot obstacle={item.obstacle}>{remedy}</WhyNot>
        </>
      }
      actions={actions}
    />
  );
}

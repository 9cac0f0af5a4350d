import { Fingerprint, RefreshCw, Usb } from "lucide-react";
import type { ReactNode } from "react";
import { Badge, IconTile } from "@/components/ui/badge";
import { Row } from "@/components/ui/rows";
import { RelativeTime } from "@/components/ui/time";
import type { Key } from "@/lib/identity/accounts/schema";

interface KeyRowProps {
  item: Key;
  service?: string;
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

export function KeyRow({ item, service, actions }: KeyRowProps): ReactNode {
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
          {!item.usable && <Badge tone="danger">No longer accepted</Badge>}
        </>
      }
      detail={
        <>
          {facts.map((fact) => `${fact} · `)}
          <AddedAndUsed {...item} />
        </>
      }
      actions={actions}
    />
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import { Ban, Download, Play, RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "@/components/api/client";
import { saveFile } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { CertificateDetails } from "@/components/pki/inventory/certificate-details";
import { entryHref } from "@/components/pki/keystores/addresses";
import { PageLink } from "@/components/shell/page-link";
import { Button } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import type { IssuedView } from "@/lib/pki/authorities/certificates/schema";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { issuedRoutes, RenewIssuedDialog, RevokeDialog, reasonLabel } from "./issued-dialogs";
import { StatusBadge } from "./status";
import { authorityPath } from "./use-authorities";

function Actions({ authority, issued }: { authority: AuthorityView; issued: IssuedView }): ReactNode {
  const [dialog, setDialog] = useState<"renew" | "revoke">();
  const can = useCan();
  const props = {
    param: { name: authority.name, serial: issued.serial },
    issued,
    onClose: () => setDialog(undefined),
  };
  const release = useAction(() => call(issuedRoutes.release.$post, { param: props.param }), {
    done: "The hold is released",
  });
  const revokes =
    authority.hasKey && can("pki:authorities:revoke") && (!issued.authority || can("pki:authorities:manage"));
  return (
    <div className="flex flex-wrap justify-end gap-2">
      {revokes && !issued.reason?.endsWith("Compromise") && (
        <Button variant="danger-quiet" icon={Ban} onClick={() => setDialog("revoke")}>
          {issued.status === "revoked" ? "Report as compromised" : "Revoke"}
        </Button>
      )}
      {revokes && issued.status === "held" && (
        <Button icon={Play} busy={release.isPending} onClick={() => release.mutate()}>
          Release
        </Button>
      )}
      {authority.status === "active" && !issued.authority && can("pki:authorities:issue") && (
        <Button icon={RefreshCw} onClick={() => setDialog("renew")}>
          Renew
        </Button>
      )}
      <Button
        icon={Download}
        onClick={() => saveFile(new Blob([issued.pem, issued.chain]), `${issued.title}.pem`)}
      >
        Download with chain
      </Button>
      {dialog === "revoke" && <RevokeDialog {...props} />}
      {dialog === "renew" && <RenewIssuedDialog {...props} />}
    </div>
  );
}

function RevocationStatus({ name, issued }: { name: string; issued: IssuedView }): ReactNode {
  const { status, reason, revokedAt, renewedAs, entries } = issued;
  return (
    <Facts>
      <Fact label="Status">
        <StatusBadge status={status} />
      </Fact>
      <Fact label="Since">{revokedAt && <ExactTime value={revokedAt} />}</Fact>
      <Fact label="Reason">{reason && reasonLabel(reason)}</Fact>
      <Fact label="Profile">{issued.profile}</Fact>
      <Fact label="Successor">
        {renewedAs && <PageLink href={`${authorityPath(name)}?open=${renewedAs}`}>{renewedAs}</PageLink>}
      </Fact>
      {entries.map(({ keystore, alias }) => (
        <Fact key={entryHref(keystore, alias)} label="Key in">
          <PageLink href={entryHref(keystore, alias)}>
            {keystore} ({alias})
          </PageLink>
        </Fact>
      ))}
    </Facts>
  );
}

export function IssuedSheet({
  authority,
  serial,
  onClose,
}: {
  authority: AuthorityView;
  serial: string;
  onClose: () => void;
}): ReactNode {
  const param = { name: authority.name, serial };
  const query = useQuery({ queryKey: ["issued", param], queryFn: () => call(issuedRoutes.$get, { param }) });
  const { data } = query;
  return (
    <Sheet
      wide
      title={data?.title ?? "Certificate"}
      description={`Issued by ${authority.name}`}
      footer={data && <Actions authority={authority} issued={data} />}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(issued) => (
          <>
            <RevocationStatus name={authority.name} issued={issued} />
            <CertificateDetails certificate={issued} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { deploymentPath, ServedBadge } from "@/components/automation/deployments/states";
import { authorityPath } from "@/components/pki/authorities/use-authorities";
import { entryHref } from "@/components/pki/keystores/addresses";
import { PageLink } from "@/components/shell/page-link";
import { Loaded } from "@/components/ui/loaded";
import { Row, Rows } from "@/components/ui/rows";
import { Sheet } from "@/components/ui/sheet";
import { CertificateButtons } from "./certificate-buttons";
import { CertificateDetails } from "./certificate-details";
import { roleOf } from "./chain";
import { Warnings } from "./warnings";

const roles = { own: "The certificate of", issuer: "In the chain of", trusted: "Trusted as" };

export function CertificateSheet({ sha256, onClose }: { sha256: string; onClose: () => void }): ReactNode {
  const query = useQuery({
    queryKey: ["certificate", sha256],
    queryFn: () => call(api.certificates[":sha256"].$get, { param: { sha256 } }),
  });
  const { data } = query;
  return (
    <Sheet
      wide
      title={data?.title ?? "Certificate"}
      description={data && roleOf(data)}
      footer={data && <CertificateButtons certificate={data} />}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(certificate) => (
          <>
            <Warnings warnings={certificate.warnings} />
            <Rows>
              {certificate.issuedBy && (
                <Row
                  title={
                    <PageLink href={`${authorityPath(certificate.issuedBy)}?open=${certificate.serial}`}>
                      {certificate.issuedBy}
                    </PageLink>
                  }
                  detail={
                    certificate.revoked ? "Has revoked it" : "Has issued it, and can renew or revoke it"
                  }
                />
              )}
              {certificate.places.length === 0 && !certificate.issuedBy && (
                <Row title="No store holds it now" />
              )}
              {certificate.places.map(({ keystore, alias, role }) => (
                <Row
                  key={entryHref(keystore, alias) + role}
                  title={<PageLink href={entryHref(keystore, alias)}>{keystore}</PageLink>}
                  detail={`${roles[role]} ${alias}`}
                />
              ))}
              {certificate.deployments.map(({ name, host, served }) => (
                <Row
                  key={name}
                  title={<PageLink href={deploymentPath(name)}>{name}</PageLink>}
                  badges={<ServedBadge served={served} />}
                  detail={`Deploys it to ${host}`}
                />
              ))}
            </Rows>
            <CertificateDetails certificate={certificate} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}

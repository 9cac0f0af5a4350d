"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Chain } from "@/components/pki/inventory/chain";
import { Badges } from "@/components/ui/badge";
import { Code, CodeBlock } from "@/components/ui/code";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { FormSection } from "@/components/ui/section";
import { inWords } from "@/components/ui/wording";
import { counted } from "@/lib/core/counted";
import { isLoopback } from "@/lib/core/is-loopback";
import type { TlsStatus } from "@/lib/pki/tls/schema";

const sources = {
  pem: "From PEM files. Replace them, and new connections get the new certificate within seconds.",
  keystore: "From a keystore file. Replace it, and new connections get the new certificate within seconds.",
  authority: "From one of the portal's authorities. It renews itself after two thirds of its life.",
};

function Setting({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <span className="flex flex-wrap items-baseline justify-between gap-x-4">
      {children}
      <Code>{name}</Code>
    </span>
  );
}

function Served({ source, chain, url }: TlsStatus): ReactNode {
  if (source) return <Chain chain={chain} />;
  return (
    <>
      <p>
        The portal serves plain HTTP{url.startsWith("https:") && ", behind a proxy"}. To serve HTTPS from one
        of its authorities, start it with:
      </p>
      <CodeBlock keepsLines>
        {"KEYSTEAD_URL=https://keys.example.org:3000\nKEYSTEAD_HOST=0.0.0.0\nKEYSTEAD_TLS_AUTHORITY=issuing"}
      </CodeBlock>
      <p className="text-muted">
        For files, set <Code>KEYSTEAD_TLS_CERT</Code> and <Code>KEYSTEAD_TLS_KEY</Code>, or{" "}
        <Code>KEYSTEAD_TLS_KEYSTORE</Code>.
      </p>
    </>
  );
}

function Clients({
  mode,
  trusted,
  ocsp,
  crl,
  cacheSize,
  cacheSeconds,
}: TlsStatus["clientCertificates"]): ReactNode {
  return (
    <Facts>
      <Fact label="Certificates">
        <Setting name="KEYSTEAD_CLIENT_CERTS">{inWords(mode)}</Setting>
      </Fact>
      <Fact label="Trusted">
        {mode !== "none" && <Badges names={[...new Set(trusted.map(({ title }) => title))]} />}
      </Fact>
      <Fact label="OCSP">
        <Setting name="KEYSTEAD_CLIENT_OCSP">{inWords(ocsp)}</Setting>
      </Fact>
      <Fact label="CRL">
        <Setting name="KEYSTEAD_CLIENT_CRL">{inWords(crl)}</Setting>
      </Fact>
      <Fact label="Cache">{`${counted(cacheSize, "answer")}, for ${counted(cacheSeconds, "second")}`}</Fact>
    </Facts>
  );
}

export function TlsPage(): ReactNode {
  const query = useQuery({ queryKey: ["tls"], queryFn: () => call(api.tls.$get) });
  return (
    <Page
      title="Portal TLS"
      description="These are set in the portal's environment, so that no change here can lock you out."
    >
      <Loaded query={query}>
        {(status) => (
          <div className="space-y-6 border-t pt-6">
            <FormSection title="Certificate" description={status.source && sources[status.source]}>
              <Served {...status} />
            </FormSection>
            <FormSection
              title="Clients"
              description="Client certificates for pages and the API. A revocation by one of the portal's authorities applies at once; OCSP and CRL checks are for outside CAs."
            >
              <Clients {...status.clientCertificates} />
            </FormSection>
            <FormSection
              title="CRL and OCSP"
              description="Where clients check whether an issued certificate is revoked."
            >
              <Facts>
                <Fact label="Address">
                  <Setting name="KEYSTEAD_PKI_URL">{status.pkiUrl}</Setting>
                </Fact>
                <Fact label="Plain port">
                  <Setting name="KEYSTEAD_PKI_PORT">{status.pkiPort ?? "None"}</Setting>
                </Fact>
              </Facts>
              {(status.pkiUrl.startsWith("https:") || isLoopback(status.pkiUrl)) && (
                <Notice tone="warning">
                  Many programs fetch these only over plain HTTP, and other hosts cannot reach localhost. Set
                  the address before you issue: a certificate keeps it for life.
                </Notice>
              )}
            </FormSection>
          </div>
        )}
      </Loaded>
    </Page>
  );
}
